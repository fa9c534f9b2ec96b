/** Generates signed test traffic for Bitcoin and BSV. */
@NullMarked
package dev.sluice.chain.bitcoin.traffic;

import org.jspecify.annotations.NullMarked;
