package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import java.util.ArrayList;
import java.util.List;

/** Verifies across vector lanes, whether or not that is fast here. */
final class VectorVerifier implements Ed25519Verifier {
    /** The batch equation has a fixed cost, which this many vectors of signatures repay. */
    private static final int LEAST_VECTORS_TO_COMBINE = 3;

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
            List<Equation> others = cofactored.subList(0, rest);
            undecided.addAll(promising ? BatchEquation.acceptValidShares(others, valid) : others);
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
