package dev.sluice.pipeline.batch;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Predicts a stream thread's next commit, of which Streams gives no notice. Only latency depends on the prediction: a
 * record that is pending at a commit is stored either way.
 */
final class NextCommit {
    /** Each partition's timer runs at least once in this time. */
    private static final long MARGIN_NANOS = 2_000_000;

    private @Nullable Long lastCommit;
    private @Nullable Long waitingSince;
    private boolean backlog;

    void committed(long nanoTime) {
        lastCommit = nanoTime;
        waitingSince = null;
        backlog = false;
    }

    /** Under a backlog the validator should work on through the commit, so the commit does not wait for it. */
    void noteBacklog() {
        backlog = true;
    }

    /** Whether the commit is about due and should wait for pending records. It waits for one interval at most. */
    boolean waitsForVerdicts(Duration interval, long nanoTime) {
        long intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
        if (backlog || lastCommit == null || nanoTime - lastCommit < intervalNanos - MARGIN_NANOS) {
            return false;
        }
        if (waitingSince == null) {
            waitingSince = nanoTime;
        }
        return nanoTime - waitingSince < intervalNanos;
    }
}
