/** Generates signed test traffic for the generic chain. */
@NullMarked
package dev.sluice.chain.generic.traffic;

import org.jspecify.annotations.NullMarked;
