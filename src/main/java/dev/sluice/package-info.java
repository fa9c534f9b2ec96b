/** The entry point of the library: {@link dev.sluice.Sluice}. Public API, with {@code dev.sluice.core}. */
@NullMarked
package dev.sluice;

import org.jspecify.annotations.NullMarked;
