package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inputs that share one lock script, which runs once for them all. */
record ScriptGroup(ResolvedTransaction spend, Script lock, List<Integer> inputs) {
    /** The witness of the group's first input, which holds the signatures; null if the list ends before it. */
    @Nullable
    Bytes firstWitness() {
        List<Bytes> witnesses = spend.tx().witnesses();
        return inputs.getFirst() < witnesses.size() ? witnesses.get(inputs.getFirst()) : null;
    }

    /** The other witnesses that the lock covers: those of its later inputs, and then those that go with no input. */
    List<Bytes> otherWitnesses() {
        List<Bytes> others = witnessesOf(inputs.subList(1, inputs.size()));
        others.addAll(spend.extraWitnesses());
        return others;
    }

    /** The size of all the witnesses that the lock covers. */
    long witnessBytes() {
        return ResolvedTransaction.hashedSize(witnessesOf(inputs)) + spend.extraWitnessBytes();
    }

    private List<Bytes> witnessesOf(List<Integer> someInputs) {
        List<Bytes> all = spend.tx().witnesses();
        List<Bytes> found = new ArrayList<>();
        for (int input : someInputs) {
            if (input < all.size()) {
                found.add(all.get(input));
            }
        }
        return found;
    }
}
