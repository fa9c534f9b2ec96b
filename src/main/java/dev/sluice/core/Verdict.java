package dev.sluice.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one submission. Accepted means that the transaction decodes, passes its chain's rules that need no
 * chain state, and satisfies every lock, given the spent outputs supplied. It does not mean that those outputs are
 * unspent, or that a node will take the transaction.
 *
 * @param labels what the sender said about the transaction
 * @param txId as the chain's explorers print it; null if the transaction did not decode
 * @param rejection null if it is accepted
 * @param locks the locks that were examined, with the status of each key
 * @param locksTruncated whether locks, keys or inputs were left out of the report to keep the verdict small
 * @param policy the fingerprint of the policy that it was validated under
 */
public record Verdict(Labels labels, @Nullable String txId, @Nullable Rejection rejection, List<LockReport> locks,
        boolean locksTruncated, String policy) {
    public Verdict {
        locks = List.copyOf(locks);
    }

    public boolean isAccepted() {
        return rejection == null;
    }
}
