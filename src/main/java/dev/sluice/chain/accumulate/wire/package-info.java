/** The wire format of Accumulate: transactions, their parts and their hashes. */
@NullMarked
package dev.sluice.chain.accumulate.wire;

import org.jspecify.annotations.NullMarked;
