package dev.sluice.pipeline;

import java.util.HashSet;
import java.util.Set;

/**
 * Keeps one stream thread's Kafka transaction short, however costly its records are.
 *
 * <p>Streams hands over hundreds of records between commits, and can't be made to commit sooner. So the thread's
 * partitions share an allowance of time. Once that is spent they only store their records, until a commit has passed.
 */
final class CommitTimeBudget {
    private static final ThreadLocal<CommitTimeBudget> OF_THREAD = ThreadLocal.withInitial(CommitTimeBudget::new);

    private final Set<PendingBatch> batches = new HashSet<>();
    private final Set<PendingBatch> keptWaiting = new HashSet<>();
    private long spentNanos;

    private CommitTimeBudget() {}

    static CommitTimeBudget ofThisThread() {
        return OF_THREAD.get();
    }

    void join(PendingBatch batch) {
        batches.add(batch);
    }

    void leave(PendingBatch batch) {
        batches.remove(batch);
        keptWaiting.remove(batch);
        if (batches.isEmpty()) {
            OF_THREAD.remove();
        }
    }

    long spentNanos() {
        return spentNanos;
    }

    void spend(long nanos) {
        spentNanos += nanos;
    }

    /**
     * Notes that a batch's timer found the allowance spent. Streams gives no word of a commit, but it offers one after
     * each round of timers: when the same batch comes a second time, one has passed.
     */
    void awaitCommit(PendingBatch batch) {
        if (!keptWaiting.add(batch)) {
            keptWaiting.clear();
            spentNanos = 0;
        }
    }

    /** Whether records are piling up, so that no more should be fetched. */
    boolean isBehind() {
        return batches.stream().anyMatch(PendingBatch::isOverfull);
    }

    boolean isIdle() {
        return batches.stream().allMatch(PendingBatch::isEmpty);
    }
}
