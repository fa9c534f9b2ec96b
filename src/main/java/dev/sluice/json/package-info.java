/** Bounded JSON parsing, and bytes written as hex or base64. */
@NullMarked
package dev.sluice.json;

import org.jspecify.annotations.NullMarked;
