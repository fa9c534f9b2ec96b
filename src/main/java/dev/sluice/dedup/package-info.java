/** Remembers accepted transactions for a while, to find duplicates and conflicts. */
@NullMarked
package dev.sluice.dedup;

import org.jspecify.annotations.NullMarked;
