package dev.sluice.crypto.warmup;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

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
    private final Executor background;
    private final Consumer<String> warnings;

    private volatile State state = State.COLD;
    private boolean trying;
    private boolean saidSlower;
    private int interval;
    private long sinceTrial;

    /** For a scheme that otherwise runs on Bouncy Castle. */
    public VectorGate(String scheme, int firstTrialAfter, Supplier<Outcome> trial, Executor background,
            Consumer<String> warnings) {
        this(scheme, () -> "Bouncy Castle", firstTrialAfter, trial, background, warnings);
    }

    /** No trial starts before {@code firstTrialAfter} signatures: a shorter run would end before the JIT does. */
    public VectorGate(String scheme, Supplier<String> fallback, int firstTrialAfter, Supplier<Outcome> trial,
            Executor background,
            Consumer<String> warnings) {
        this.scheme = scheme;
        this.fallback = fallback;
        this.interval = firstTrialAfter;
        this.trial = trial;
        this.background = background;
        this.warnings = warnings;
    }

    /** The executor for trials: a thread that ends with each, and never keeps the process alive. */
    public static void inBackground(Runnable trial) {
        Thread.ofPlatform().name("sluice-warm-up").daemon().start(trial);
    }

    public State state() {
        return state;
    }

    /** Says which implementation is in use, and why. */
    public String describe(String vectors, String reference) {
        return switch (state) {
            case COLD -> reference + " (" + vectors + " once warm)";
            case OPEN -> vectors;
            case SLOWER -> reference + " (vectors are slower here)";
            case BROKEN -> reference + " (vectors failed their self-test)";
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

    private void startTrial() {
        if (!trying) {
            trying = true;
            background.execute(this::runTrial);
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
            warnings.accept(scheme + " runs on " + fallback.get() + ": vectors " + why);
        }
        state = next;
    }

    private synchronized void scheduleNextTrial() {
        trying = false;
        sinceTrial = 0;
        interval = Math.min(interval * BACK_OFF, LONGEST_INTERVAL);
    }
}
