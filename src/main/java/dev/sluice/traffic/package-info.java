/** Seeded transactions with real signatures, good and bad, for demonstrations, load and tests. */
@NullMarked
package dev.sluice.traffic;

import org.jspecify.annotations.NullMarked;
