package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import java.util.ArrayList;
import java.util.List;

/** Verifies across vector lanes, whether or not that is fast here. */
final class VectorVerifier implements Ed25519Verifier {
    /** The batch equation has a fixed cost, which this many vectors of signatures repay. */
    private static final int LEAST_VECTORS_TO_COMBINE = 3;
    /** One bad signature sends its lane's whole share to be verified again, so shares are kept this small. */
    static final int LARGEST_SHARE = 32;

    @Override
    public boolean[] verify(List<Ed25519Message> batch) {
        boolean[] valid = new boolean[batch.size()];
        List<Equation> cofactored = new ArrayList<>();
        List<Equation> undecided = new ArrayList<>();
        for (Equation equation : Equation.of(batch)) {
            (equation.cofactored() ? cofactored : undecided).add(equation);
        }
        var sideBySide = new LaneEvaluator();
        if (cofactored.size() >= (LEAST_VECTORS_TO_COMBINE + 1) * LANES) {
            // A bad signature in a small sample means that there are probably some in every lane's share.
            int rest = cofactored.size() - LANES;
            List<Equation> sample = cofactored.subList(rest, cofactored.size());
            sideBySide.decide(sample, valid);
            boolean promising = sample.stream().allMatch(equation -> valid[equation.index()]);
            for (int from = 0; from < rest; from += LARGEST_SHARE * LANES) {
                List<Equation> part = cofactored.subList(from, Math.min(from + LARGEST_SHARE * LANES, rest));
                undecided.addAll(promising ? BatchEquation.acceptValidShares(part, valid) : part);
            }
        } else {
            undecided.addAll(cofactored);
        }
        sideBySide.decide(undecided, valid);
        return valid;
    }

    @Override
    public String description() {
        return LANES * Double.SIZE + "-bit vectors";
    }
}
