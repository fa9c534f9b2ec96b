/** What goes into a validator and what comes out. Public API. */
@NullMarked
package dev.sluice.core;

import org.jspecify.annotations.NullMarked;
