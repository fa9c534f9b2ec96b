/** The wire format of CKB: transactions, their parts and their hashes. */
@NullMarked
package dev.sluice.chain.ckb.wire;

import org.jspecify.annotations.NullMarked;
