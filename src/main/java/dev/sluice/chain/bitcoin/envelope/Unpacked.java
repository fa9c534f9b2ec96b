package dev.sluice.chain.bitcoin.envelope;

import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.SpentOutput;
import java.util.List;
import java.util.function.Supplier;

/**
 * A transaction as a node takes it, with the outputs that it spends.
 *
 * @param spent in the order of the inputs; it may be short or have gaps. It is lazy because collecting the outputs can
 *     fail, and the transaction's own faults must be reported first.
 */
public record Unpacked(Transaction tx, Supplier<List<SpentOutput>> spent) {}
