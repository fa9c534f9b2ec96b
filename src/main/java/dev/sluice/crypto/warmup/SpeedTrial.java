package dev.sluice.crypto.warmup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Decides whether vectors should serve a kind of signature: races them against the reference until they are compiled
 * and win, then tests the compiled code. It may be run again, by one thread at a time.
 *
 * <p>A busy machine can only add to a time. So each side's best time over all runs counts, and more runs can only bring
 * the decision nearer to the truth.
 *
 * @param <S> a sample of work
 */
public final class SpeedTrial<S> {
    public enum Outcome {
        FASTER, SLOWER, WRONG
    }

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    /** The reference needs compiling too, so a win in the first laps means nothing. */
    private static final int LEAST_LAPS = 8;
    /** Code is compiled after so many calls, so the first laps follow one another without a pause. */
    private static final long SPRINT_NANOS = TimeUnit.SECONDS.toNanos(3);
    /** Later pauses grow with the time spent, which makes a lost race cheap. */
    private static final int PAUSE_DIVISOR = 40;

    private final Supplier<List<S>> samples;
    private final Consumer<S> vectors;
    private final Consumer<S> reference;
    private final BooleanSupplier selfTest;
    private final LongSupplier nanoTime;
    private final LongConsumer pause;
    private final Map<Integer, Long> bestOfVectors = new HashMap<>();
    private final Map<Integer, Long> bestOfReference = new HashMap<>();

    /** The samples, the same at each run, are the vectors' worst cases: where they win those, they win any batch. */
    public SpeedTrial(Supplier<List<S>> samples, Consumer<S> vectors, Consumer<S> reference, BooleanSupplier selfTest) {
        this(samples, vectors, reference, selfTest, System::nanoTime, LockSupport::parkNanos);
    }

    SpeedTrial(Supplier<List<S>> samples, Consumer<S> vectors, Consumer<S> reference, BooleanSupplier selfTest,
            LongSupplier nanoTime, LongConsumer pause) {
        this.samples = samples;
        this.vectors = vectors;
        this.reference = reference;
        this.selfTest = selfTest;
        this.nanoTime = nanoTime;
        this.pause = pause;
    }

    public Outcome run() {
        List<S> races = samples.get();
        for (int race = 0; race < races.size(); race++) {
            if (!vectorsWin(race, races.get(race))) {
                return Outcome.SLOWER;
            }
        }
        return selfTest.getAsBoolean() ? Outcome.FASTER : Outcome.WRONG;
    }

    private boolean vectorsWin(int race, S sample) {
        long start = nanoTime.getAsLong();
        for (int lap = 1;; lap++) {
            long vectorTime = bestOfVectors.merge(race, time(vectors, sample), Math::min);
            long referenceTime = bestOfReference.merge(race, time(reference, sample), Math::min);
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

    private long time(Consumer<S> verifier, S sample) {
        long start = nanoTime.getAsLong();
        verifier.accept(sample);
        return nanoTime.getAsLong() - start;
    }
}
