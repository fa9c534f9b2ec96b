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
 * Decides whether to use vector code for a scheme. It times the vector code against the reference until the JIT has
 * compiled it and it is faster, and then self-tests it. It may be run again, by one thread at a time.
 *
 * <p>A busy machine can only make a timing longer, so each side's best time over all runs is compared.
 *
 * @param <S> a sample of work
 */
public final class SpeedTrial<S> {
    public enum Outcome {
        FASTER, SLOWER, WRONG
    }

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    /** The reference needs JIT compilation too, so the first timings mean nothing. */
    private static final int LEAST_LAPS = 8;
    /** The JIT compiles after a number of calls, so the first timings run without pauses. */
    private static final long SPRINT_NANOS = TimeUnit.SECONDS.toNanos(3);
    /** Later pauses grow with the time spent, so that a failing trial uses little CPU. */
    private static final int PAUSE_DIVISOR = 40;

    private final Supplier<List<S>> samples;
    private final Consumer<S> vectors;
    private final Consumer<S> reference;
    private final BooleanSupplier selfTest;
    private final LongSupplier nanoTime;
    private final LongConsumer pause;
    private final Map<Integer, Long> bestOfVectors = new HashMap<>();
    private final Map<Integer, Long> bestOfReference = new HashMap<>();

    /** The samples must be the vector code's worst cases, and the same in each run. */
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
