package dev.sluice.crypto.slhdsa;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Decides whether vectors should serve one hash family: races them against the reference until they are compiled and
 * win, then tests the compiled code. It may be run again, by one thread at a time.
 *
 * <p>A busy machine can only add to a time. So each side's best time over all runs counts, and more runs can only bring
 * the decision nearer to the truth.
 */
final class Trial {
    enum Outcome {
        FASTER, SLOWER, WRONG
    }

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    /** The reference needs compiling too, so a win in the first laps means nothing. */
    private static final int LEAST_LAPS = 8;
    /** Code is compiled after so many calls, so the first laps follow one another without a pause. */
    private static final long SPRINT_NANOS = TimeUnit.SECONDS.toNanos(3);
    /** Later pauses grow with the time spent, which makes a lost race cheap. */
    private static final int PAUSE_DIVISOR = 40;

    private final HashFamily family;
    private final SlhDsaVerifier vectors;
    private final SlhDsaVerifier reference;
    private final LongSupplier nanoTime;
    private final LongConsumer pause;
    private final Map<ParameterSet, Long> bestOfVectors = new EnumMap<>(ParameterSet.class);
    private final Map<ParameterSet, Long> bestOfReference = new EnumMap<>(ParameterSet.class);

    Trial(HashFamily family, SlhDsaVerifier vectors, SlhDsaVerifier reference) {
        this(family, vectors, reference, System::nanoTime, LockSupport::parkNanos);
    }

    Trial(HashFamily family, SlhDsaVerifier vectors, SlhDsaVerifier reference, LongSupplier nanoTime,
            LongConsumer pause) {
        this.family = family;
        this.vectors = vectors;
        this.reference = reference;
        this.nanoTime = nanoTime;
        this.pause = pause;
    }

    Outcome run() {
        for (SignedMessage sample : SelfTest.samples(family)) {
            if (!vectorsWin(sample)) {
                return Outcome.SLOWER;
            }
        }
        return SelfTest.passes(vectors, family) ? Outcome.FASTER : Outcome.WRONG;
    }

    /** A lone signature is the vectors' worst case: where they win that, they win any batch. */
    private boolean vectorsWin(SignedMessage sample) {
        long start = nanoTime.getAsLong();
        for (int lap = 1;; lap++) {
            long vectorTime = bestOfVectors.merge(sample.set(), time(vectors, sample), Math::min);
            long referenceTime = bestOfReference.merge(sample.set(), time(reference, sample), Math::min);
            if (vectorTime < referenceTime) {
                if (lap >= LEAST_LAPS) {
                    return true;
                }
            } else {
                long spent = nanoTime.getAsLong() - start;
                if (spent > PATIENCE_NANOS) {
                    return false;
                }
                pause.accept(Math.max(0, spent - SPRINT_NANOS) / PAUSE_DIVISOR);
            }
        }
    }

    private long time(SlhDsaVerifier verifier, SignedMessage sample) {
        long start = nanoTime.getAsLong();
        verifier.verify(List.of(sample));
        return nanoTime.getAsLong() - start;
    }
}
