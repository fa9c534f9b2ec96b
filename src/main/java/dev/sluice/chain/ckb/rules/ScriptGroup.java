package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.chain.ckb.wire.Since;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inputs that share one lock script, which runs once for them all (RFC 22). */
public record ScriptGroup(ResolvedTransaction resolved, Script lock, List<Integer> inputs) {
    private static final int EXIT_SINCE_FLAGS = -23;
    private static final int EXIT_SINCE_VALUE = -24;

    /** The witness of the group's first input, which holds the signatures; null if the list ends before it. */
    public @Nullable Bytes firstWitness() {
        List<Bytes> witnesses = resolved.tx().witnesses();
        return inputs.getFirst() < witnesses.size() ? witnesses.get(inputs.getFirst()) : null;
    }

    /** The other witnesses that the lock covers: those of its later inputs, and then those that go with no input. */
    public List<Bytes> otherWitnesses() {
        List<Bytes> others = witnessesOf(inputs.subList(1, inputs.size()));
        others.addAll(resolved.extraWitnesses());
        return others;
    }

    /** The size of all the witnesses that the lock covers. */
    public long witnessBytes() {
        return ResolvedTransaction.hashedSize(witnessesOf(inputs)) + resolved.extraWitnessBytes();
    }

    /** Fails unless every input's since reaches the bound, as {@code check_since} does in the multisig and Omnilock. */
    void checkSince(Since bound) {
        for (int input : inputs) {
            Since since = resolved.tx().inputs().get(input).since();
            if (since.flags() != bound.flags()) {
                throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_SINCE_FLAGS,
                        "the since of input " + input + ", " + since + ", has other flags than the lock's " + bound);
            }
            if (since.isBefore(bound)) {
                throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_SINCE_VALUE,
                        "the since of input " + input + ", " + since + ", is before the lock's " + bound);
            }
        }
    }

    private List<Bytes> witnessesOf(List<Integer> someInputs) {
        List<Bytes> all = resolved.tx().witnesses();
        List<Bytes> found = new ArrayList<>();
        for (int input : someInputs) {
            if (input < all.size()) {
                found.add(all.get(input));
            }
        }
        return found;
    }
}
