package dev.sluice.pipeline.batch;

import java.time.Duration;

/** What ends a batch: so many records, so many bytes, or so much time spent on it. */
public record BatchLimits(int records, int bytes, Duration time) {
    /** How many full batches these amount to. */
    double batches(int recordCount, long byteCount) {
        return Math.max((double) recordCount / records, (double) byteCount / bytes);
    }
}
