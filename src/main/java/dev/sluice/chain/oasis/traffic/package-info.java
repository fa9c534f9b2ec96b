/** Generates signed test traffic for Oasis. */
@NullMarked
package dev.sluice.chain.oasis.traffic;

import org.jspecify.annotations.NullMarked;
