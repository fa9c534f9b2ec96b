package dev.sluice.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One lock, with the status of each of its keys. A lock is the condition for spending an output or using an account.
 *
 * @param kind such as {@code quantum-multisig}
 * @param inputs the indices of the inputs that have this lock
 * @param required how many of the first keys must be among the signers
 * @param threshold how many keys must sign
 * @param keys in the lock's own order
 * @param address the lock as the chain's users write it, where the chain has such a form
 * @param note anything else that a reader needs in order to understand it
 */
public record LockReport(String kind, List<Integer> inputs, int required, int threshold, List<KeyReport> keys,
        @Nullable String address, @Nullable String note) {
    public LockReport {
        inputs = List.copyOf(inputs);
        keys = List.copyOf(keys);
    }

    public LockReport(String kind, List<Integer> inputs, int required, int threshold, List<KeyReport> keys) {
        this(kind, inputs, required, threshold, keys, null, null);
    }
}
