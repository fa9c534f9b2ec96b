/** The wire format of Bitcoin and BSV: transactions, their parts and their hashes. */
@NullMarked
package dev.sluice.chain.bitcoin.wire;

import org.jspecify.annotations.NullMarked;
