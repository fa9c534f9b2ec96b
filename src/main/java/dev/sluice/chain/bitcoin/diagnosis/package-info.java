/** Names a signer's mistake, and repairs unlocking data, for Bitcoin and BSV. */
@NullMarked
package dev.sluice.chain.bitcoin.diagnosis;

import org.jspecify.annotations.NullMarked;
