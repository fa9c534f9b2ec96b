/** Generates signed test traffic for Accumulate. */
@NullMarked
package dev.sluice.chain.accumulate.traffic;

import org.jspecify.annotations.NullMarked;
