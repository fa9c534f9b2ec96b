package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;

import dev.sluice.crypto.secp256k1.LaneEvaluator.Sum;
import dev.sluice.crypto.secp256k1.Secp256k1Operation.Schnorr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Verifies on vectors, even where that is slow. Many BIP-340 signatures are tried in one equation. All else gets a lane each, as
 * do those signatures if the equation fails. Cases that a lane can't decide run serially.
 */
final class VectorVerifier implements OperationVerifier {
    /** The batch equation has a fixed cost, which fewer signatures do not repay. */
    static final int LEAST_TO_COMBINE = 96;
    /** A failed equation is wasted work, so this many batches go without one. A flood of bad signatures then adds little. */
    static final int SKIPPED_AFTER_FAILURE = 15;

    private final Secp256k1 serial;
    private final AtomicInteger toSkip = new AtomicInteger();

    VectorVerifier(Secp256k1 serial) {
        this.serial = serial;
    }

    @Override
    public boolean[] verify(List<Secp256k1Operation> calls) {
        boolean[] valid = new boolean[calls.size()];
        List<Integer> undecided = new ArrayList<>(calls.size());
        List<Schnorr> schnorrs = new ArrayList<>();
        for (int i = 0; i < valid.length; i++) {
            Secp256k1Operation call = calls.get(i);
            if (call.isOrdinary()) {
                undecided.add(i);
                if (call instanceof Schnorr schnorr) {
                    schnorrs.add(schnorr);
                }
            } else {
                valid[i] = call.runSerially(serial);
            }
        }
        if (holdTogether(schnorrs)) {
            undecided.forEach(i -> valid[i] = calls.get(i) instanceof Schnorr);
            undecided.removeIf(i -> valid[i]);
        }
        if (!undecided.isEmpty()) {
            boolean[] results = inLanes(undecided.stream().map(calls::get).toList());
            for (int i = 0; i < results.length; i++) {
                valid[undecided.get(i)] = results[i];
            }
        }
        return valid;
    }

    /** True if the batch equation was tried, and shows them all valid. */
    boolean holdTogether(List<Schnorr> signatures) {
        if (signatures.size() < LEAST_TO_COMBINE || toSkip.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            return false;
        }
        boolean holds = BatchEquation.holds(signatures);
        if (!holds) {
            toSkip.set(SKIPPED_AFTER_FAILURE);
        }
        return holds;
    }

    private boolean[] inLanes(List<Secp256k1Operation> calls) {
        BigInteger[] inverses = Scalars.inverses(calls.stream().map(Secp256k1Operation::divisor).toList());
        List<Sum> sums = new ArrayList<>(inverses.length);
        for (int i = 0; i < inverses.length; i++) {
            sums.add(calls.get(i).sum(inverses[i]));
        }
        LaneEvaluator.@Nullable Points[] results = new LaneEvaluator().evaluate(sums);
        boolean[] valid = new boolean[results.length];
        for (int i = 0; i < results.length; i++) {
            LaneEvaluator.Points points = results[i];
            valid[i] = points == null ? calls.get(i).runSerially(serial) : calls.get(i).conclude(points);
        }
        return valid;
    }

    @Override
    public Secp256k1 serial() {
        return serial;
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
