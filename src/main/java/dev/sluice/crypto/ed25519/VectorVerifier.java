package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import dev.sluice.crypto.ed25519.Decompression.Affine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Verifies across vector lanes, whether or not that is fast here. */
final class VectorVerifier implements Ed25519Verifier {
    /** The batch equation has a fixed cost, which this many vectors of signatures repay. */
    static final int LEAST_VECTORS_TO_COMBINE = 3;

    @Override
    public boolean[] verify(List<Ed25519Message> batch) {
        boolean[] valid = new boolean[batch.size()];
        List<Equation> cofactored = new ArrayList<>();
        List<Equation> undecided = new ArrayList<>();
        for (Equation equation : equations(batch.toArray(new Ed25519Message[0]))) {
            (equation.cofactored() ? cofactored : undecided).add(equation);
        }
        boolean combine = cofactored.size() >= LEAST_VECTORS_TO_COMBINE * LANES;
        undecided.addAll(combine ? Combination.sift(cofactored, valid) : cofactored);
        if (!undecided.isEmpty()) {
            new SideBySide().decide(undecided, valid);
        }
        return valid;
    }

    @Override
    public String description() {
        return LANES * Double.SIZE + "-bit vectors";
    }

    /** Of the signatures that are admissible and whose points decode. */
    private static List<Equation> equations(Ed25519Message[] batch) {
        int[] indexes = new int[batch.length];
        int admitted = 0;
        List<byte[]> encodings = new ArrayList<>();
        for (int index = 0; index < batch.length; index++) {
            if (batch[index].isAdmissible()) {
                indexes[admitted++] = index;
                encodings.add(Encodings.r(batch[index].signature()));
                encodings.add(batch[index].publicKey());
            }
        }
        @Nullable
        Affine[] points = Decompression.decode(encodings);
        List<Equation> equations = new ArrayList<>();
        for (int i = 0; i < admitted; i++) {
            Ed25519Message signed = batch[indexes[i]];
            Affine r = points[2 * i];
            Affine a = points[2 * i + 1];
            if (r != null && a != null) {
                equations.add(new Equation(indexes[i], signed.rules() == Ed25519Rules.COFACTORED, r, signed.challenge(),
                        a, Encodings.s(signed.signature())));
            }
        }
        return equations;
    }
}
