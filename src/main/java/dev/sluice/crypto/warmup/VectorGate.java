package dev.sluice.crypto.warmup;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Routes one scheme to vector code while its latest {@link SpeedTrial} allows it, and schedules those trials. */
public final class VectorGate {
    private static final int BACK_OFF = 8;
    private static final int LONGEST_INTERVAL = 1 << 20;

    public enum State {
        COLD, OPEN, SLOWER, BROKEN
    }

    private final String scheme;
    private final Supplier<String> fallback;
    private final Supplier<Outcome> trial;
    private final TrialRunner runner;

    private volatile State state = State.COLD;
    private boolean trying;
    private boolean waited;
    private long waitEnd;
    private boolean saidSlower;
    private int interval;
    private long sinceTrial;

    /** No trial starts before {@code firstTrialAfter} signatures: a shorter run would end before the JIT does. */
    public VectorGate(String scheme, Supplier<String> fallback, int firstTrialAfter, Supplier<Outcome> trial,
            TrialRunner runner) {
        this.scheme = scheme;
        this.fallback = fallback;
        this.interval = firstTrialAfter;
        this.trial = trial;
        this.runner = runner;
    }

    public State state() {
        return state;
    }

    /** Says which implementation is in use, and why. */
    public String describe(Supplier<String> vectors) {
        if (!VectorModule.isPresent()) {
            return fallback.get();
        }
        return switch (state) {
            case COLD -> fallback.get() + " (" + vectors.get() + " once warm)";
            case OPEN -> vectors.get();
            case SLOWER -> fallback.get() + " (vectors are slower here)";
            case BROKEN -> fallback.get() + " (vectors failed their self-test)";
        };
    }

    public synchronized void warmUp() {
        if (state == State.COLD) {
            startTrial();
        }
    }

    /**
     * Counts the signatures, and says whether they may use the vector code. The trial is repeated at growing intervals,
     * to correct a timing from a busy machine and to test code that the JIT has since recompiled.
     */
    public synchronized boolean admits(int signatures) {
        sinceTrial += signatures;
        if (sinceTrial >= interval && state != State.BROKEN) {
            startTrial();
        }
        return state == State.OPEN;
    }

    /**
     * As {@link #admits}, but waits a little if the first trial is under way. This is for a backlog whose fallback is
     * Java code. That code is not compiled yet either, and would take the cores and the compiler from the trial.
     */
    public synchronized boolean admitsBacklog(int signatures) {
        admits(signatures);
        try {
            while (state == State.COLD && trying && nanosLeftToWait() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, nanosLeftToWait());
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return state == State.OPEN;
    }

    /** All callers share one deadline, so a trial that drags on holds them up only once. */
    private long nanosLeftToWait() {
        if (!waited) {
            waited = true;
            waitEnd = System.nanoTime() + runner.longestWait().toNanos();
        }
        return waitEnd - System.nanoTime();
    }

    private void startTrial() {
        if (!trying && VectorModule.isPresent()) {
            trying = true;
            runner.executor().execute(this::runTrial);
        }
    }

    private void runTrial() {
        try {
            switch (trial.get()) {
                case FASTER -> settle(State.OPEN, "");
                case SLOWER -> settle(State.SLOWER, "are slower here");
                case WRONG -> settle(State.BROKEN, "failed their self-test");
            }
        } catch (RuntimeException | LinkageError e) {
            settle(State.BROKEN, "failed their self-test with " + e);
        } finally {
            // Also after an OutOfMemoryError, which is not the vector code's fault.
            scheduleNextTrial();
        }
    }

    private synchronized void settle(State next, String why) {
        // Warn only after two slow trials: on a busy machine, the JIT may not have compiled the vector code yet.
        if (next == State.BROKEN || (next == State.SLOWER && state == State.SLOWER && !saidSlower)) {
            saidSlower = true;
            runner.warnings().accept(scheme + " runs on " + fallback.get() + ": vectors " + why);
        }
        LoggerFactory.getLogger(VectorGate.class).debug("The trial of vectors for {} ended: {}", scheme, next);
        state = next;
    }

    private synchronized void scheduleNextTrial() {
        trying = false;
        sinceTrial = 0;
        interval = Math.min(interval * BACK_OFF, LONGEST_INTERVAL);
        notifyAll();
    }
}
