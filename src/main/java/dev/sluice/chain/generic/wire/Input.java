package dev.sluice.chain.generic.wire;

import dev.sluice.core.Bytes;
import dev.sluice.generic.KeySet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Spends output {@code index} of the transaction {@code txId}.
 *
 * @param arguments the application's own bytes, which are signed and mean nothing to a lock
 * @param set which set of a key group signs; null for any other lock
 * @param signatures slots, each empty or filled
 */
public record Input(Bytes txId, int index, List<Bytes> arguments, @Nullable SetChoice set,
        List<Optional<Signature>> signatures) {
    /** Selects a key group's set by position, and reveals the set if the group has only its hash. */
    public record SetChoice(int position, LockTerms.@Nullable KeySet shown) {}

    /** A signature comes with its key, whatever the lock. */
    public record Signature(PublicKey key, Bytes bytes) {}

    public Input withSignatures(List<Optional<Signature>> others) {
        return new Input(txId, index, arguments, set, others);
    }
}
