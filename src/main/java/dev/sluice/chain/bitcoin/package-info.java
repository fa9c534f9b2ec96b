/** Bitcoin and BSV, which share one judge. */
@NullMarked
package dev.sluice.chain.bitcoin;

import org.jspecify.annotations.NullMarked;
