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
 * The rules for carrying a key group on. Anyone can make a group of any name, so each input answers for its own group
 * by its own rank, and gains nothing from another input of that name.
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

    /** Throws {@link RejectedException} unless the set at {@code rank} may do what the outputs do to the group. */
    void check(LockTerms.KeyGroup group, int rank) {
        List<LockTerms.KeyGroup> named = successors.getOrDefault(group.name(), List.of());
        if (named.size() > 1) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    named.size() + " outputs carry on the group " + group.name() + ", and only one may");
        }
        if (named.isEmpty() && rank > 0) {
            throw outranked(rank, "end the group " + group.name() + ": no output carries it on");
        }
        for (int higher = 0; higher < rank; higher++) {
            List<LockTerms.StoredSet> after = named.getFirst().sets();
            if (higher == after.size()) {
                throw outranked(rank, "delete set " + higher + " of the group " + group.name());
            }
            // The form counts too: to show a hidden set gives its keys away, and to hide one may lose them.
            if (!after.get(higher).equals(group.sets().get(higher))) {
                throw outranked(rank, "change set " + higher + " of the group " + group.name());
            }
        }
    }

    private static RejectedException outranked(int rank, String deed) {
        return new RejectedException(Reason.INSUFFICIENT_PRIORITY, "set " + rank + " signs, and may not " + deed);
    }
}
