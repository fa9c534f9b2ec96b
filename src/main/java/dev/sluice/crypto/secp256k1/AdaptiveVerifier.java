package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;

import dev.sluice.crypto.warmup.SpeedTrial;
import dev.sluice.crypto.warmup.TrialRunner;
import dev.sluice.crypto.warmup.VectorGate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Uses vectors once they have proved correct and faster. Operations that don't fill a vector go one by one. */
final class AdaptiveVerifier implements OperationVerifier {
    /** libsecp256k1 is quick, so only a long run repays the time that compiling takes. */
    static final int FIRST_TRIAL_AFTER = 2048;
    /** Each batch pays for its inversions, which fewer operations than this do not repay. */
    static final int SMALLEST_BATCH = 8;

    private final OperationVerifier vectors;
    private final OperationVerifier oneByOne;
    private final VectorGate gate;

    AdaptiveVerifier(OperationVerifier vectors, Supplier<SpeedTrial.Outcome> trial, TrialRunner runner) {
        this.vectors = vectors;
        this.oneByOne = OperationVerifier.oneByOne(vectors.serial());
        this.gate = new VectorGate("secp256k1", oneByOne::description, FIRST_TRIAL_AFTER, trial,
                runner);
    }

    @Override
    public boolean[] verify(List<Secp256k1Operation> calls) {
        // A pass takes the same time however few lanes are filled.
        int inLanes = gate.admits(calls.size()) ? calls.size() - calls.size() % LANES : 0;
        if (inLanes < SMALLEST_BATCH) {
            return oneByOne.verify(calls);
        }
        boolean[] valid = Arrays.copyOf(vectors.verify(calls.subList(0, inLanes)), calls.size());
        boolean[] rest = oneByOne.verify(calls.subList(inLanes, calls.size()));
        System.arraycopy(rest, 0, valid, inLanes, rest.length);
        return valid;
    }

    @Override
    public void warmUp() {
        gate.warmUp();
    }

    @Override
    public Secp256k1 serial() {
        return vectors.serial();
    }

    @Override
    public boolean gainsFromBatches() {
        return gate.admits(1);
    }

    @Override
    public String description() {
        return gate.describe(vectors::description);
    }
}
