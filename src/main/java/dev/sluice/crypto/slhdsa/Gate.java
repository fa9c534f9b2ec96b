package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.slhdsa.Trial.Outcome;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lets one hash family's signatures through to the vectors while its latest trial allows, and schedules the trials. */
final class Gate {
    /** Fewer signatures than this are done sooner than the vectors could be compiled. */
    static final int FIRST_TRIAL_AFTER = 64;
    private static final int BACK_OFF = 8;
    private static final int LONGEST_INTERVAL = 1 << 20;

    enum State {
        COLD, OPEN, SLOWER, BROKEN
    }

    final HashFamily family;
    private final Supplier<Outcome> trial;
    private final Executor background;
    private final Consumer<String> warnings;

    private volatile State state = State.COLD;
    private boolean trying;
    private boolean saidSlower;
    private int interval = FIRST_TRIAL_AFTER;
    private long sinceTrial;

    Gate(HashFamily family, Supplier<Outcome> trial, Executor background, Consumer<String> warnings) {
        this.family = family;
        this.trial = trial;
        this.background = background;
        this.warnings = warnings;
    }

    State state() {
        return state;
    }

    synchronized void warmUp() {
        if (state == State.COLD) {
            startTrial();
        }
    }

    /**
     * Counts the signatures, and says whether they may go to the vectors. Use brings ever rarer retrials, which correct
     * a timing taken on a busy machine, and test code that has been recompiled since.
     */
    synchronized boolean admits(int signatures) {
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
        }
    }

    private synchronized void settle(State next, String why) {
        // One lost race says little: on a busy machine the compiler may not have reached the vectors yet.
        if (next == State.BROKEN || (next == State.SLOWER && state == State.SLOWER && !saidSlower)) {
            saidSlower = true;
            warnings.accept("SLH-DSA-" + family.label + " runs on Bouncy Castle: vectors " + why);
        }
        state = next;
        trying = false;
        sinceTrial = 0;
        interval = Math.min(interval * BACK_OFF, LONGEST_INTERVAL);
    }
}
