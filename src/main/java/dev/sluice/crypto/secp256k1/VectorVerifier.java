package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Verifies across vector lanes, even where that is slow. Cases that the lanes can't decide run serially. */
record VectorVerifier(Secp256k1 serial) implements OperationVerifier {

    @Override
    public boolean[] verify(List<Secp256k1Operation> calls) {
        boolean[] valid = new boolean[calls.size()];
        int[] places = new int[calls.size()];
        List<Secp256k1Operation> ordinary = new ArrayList<>(calls.size());
        for (int i = 0; i < valid.length; i++) {
            Secp256k1Operation call = calls.get(i);
            if (call.isOrdinary()) {
                places[ordinary.size()] = i;
                ordinary.add(call);
            } else {
                valid[i] = call.runSerially(serial);
            }
        }
        BigInteger[] inverses = Scalars.inverses(ordinary.stream().map(Secp256k1Operation::divisor).toList());
        List<Sum> sums = new ArrayList<>(inverses.length);
        for (int i = 0; i < inverses.length; i++) {
            sums.add(ordinary.get(i).sum(inverses[i]));
        }
        LaneEvaluator.@Nullable Points[] results = new LaneEvaluator().evaluate(sums);
        for (int i = 0; i < results.length; i++) {
            LaneEvaluator.Points points = results[i];
            valid[places[i]] = points == null ? ordinary.get(i).runSerially(serial) : ordinary.get(i).conclude(points);
        }
        return valid;
    }

    @Override
    public boolean gainsFromBatches() {
        return true;
    }

    @Override
    public String description() {
        return LANES * Double.SIZE + "-bit vectors";
    }
}
