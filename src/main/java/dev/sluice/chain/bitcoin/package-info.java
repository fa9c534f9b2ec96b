/** Bitcoin and BSV, which share one validator. */
@NullMarked
package dev.sluice.chain.bitcoin;

import org.jspecify.annotations.NullMarked;
