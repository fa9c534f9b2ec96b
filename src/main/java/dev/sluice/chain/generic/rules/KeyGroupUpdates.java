package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules for outputs that continue a key group. Anyone can create a group of any name, so each input is checked
 * against its own group and rank, and gains nothing from another input with the same group name.
 */
final class KeyGroupUpdates {
    private final Map<String, List<LockTerms.KeyGroup>> successors = new HashMap<>();

    KeyGroupUpdates(List<Output> outputs) {
        for (Output output : outputs) {
            if (output.lock() instanceof LockTerms.KeyGroup group) {
                successors.computeIfAbsent(group.name(), _ -> new ArrayList<>()).add(group);
            }
        }
    }

    /** Throws {@link RejectedException} unless the set at {@code rank} may make the outputs' changes to the group. */
    void check(LockTerms.KeyGroup group, int rank) {
        List<LockTerms.KeyGroup> named = successors.getOrDefault(group.name(), List.of());
        if (named.size() > 1) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    named.size() + " outputs continue the group " + group.name() + ", and only one may");
        }
        if (named.isEmpty() && rank > 0) {
            throw outranked(rank, "end the group " + group.name() + ": no output continues it");
        }
        for (int higher = 0; higher < rank; higher++) {
            List<LockTerms.StoredSet> after = named.getFirst().sets();
            if (higher == after.size()) {
                throw outranked(rank, "delete set " + higher + " of the group " + group.name());
            }
            // The form must match too: revealing a hashed set exposes its keys, and hashing one may lose them.
            if (!after.get(higher).equals(group.sets().get(higher))) {
                throw outranked(rank, "change set " + higher + " of the group " + group.name());
            }
        }
    }

    private static RejectedException outranked(int rank, String deed) {
        return new RejectedException(Reason.INSUFFICIENT_PRIORITY, "set " + rank + " signs, and may not " + deed);
    }
}
