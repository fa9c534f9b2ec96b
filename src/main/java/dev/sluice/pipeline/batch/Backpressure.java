package dev.sluice.pipeline.batch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Bounds the work that one stream thread has handed to the validator. Its processors and its consumer share this.
 *
 * <p>What is pending at a commit is written to the changelog. So the thread queues just enough to keep the validator
 * busy, and then waits. It does not wait for a slow partition, whose records would hold up all the others: the consumer
 * pauses that one.
 */
public final class Backpressure {
    private static final ThreadLocal<Backpressure> OF_THREAD = ThreadLocal.withInitial(Backpressure::new);

    /** How often a wait checks whether a partition has become slow. */
    private static final Duration RECHECK = Duration.ofMillis(20);

    /** One partition's work. {@code mostBatches} is what the thread may have queued in all. */
    public record Work(int partition, PendingRecords pending, BatchQueue queue, double mostBatches,
            Duration mostWait) {}

    private final List<Work> partitions = new ArrayList<>();
    private final Semaphore finished = new Semaphore(0);
    private final NextCommit nextCommit = new NextCommit();
    private long waitedNanos;
    private boolean hasConsumer;

    private Backpressure() {}

    public static Backpressure ofThisThread() {
        return OF_THREAD.get();
    }

    public void add(Work work) {
        partitions.add(work);
        waitedNanos = 0;
    }

    public void remove(Work work) {
        partitions.remove(work);
    }

    /** The one method that other threads call. */
    public void batchFinished() {
        finished.release();
    }

    /**
     * Notes that a timer has run, after which Streams commits if that is due. Between two such chances the thread waits
     * for no longer than {@code mostWait}, which keeps its Kafka transaction short.
     */
    public void commitMayFollow() {
        waitedNanos = 0;
        finished.drainPermits();
    }

    /** Notes that the thread has committed its Kafka transaction. */
    public void committed() {
        commitMayFollow();
        nextCommit.committed(System.nanoTime());
    }

    /**
     * If a commit is about due, starts the partition's unfilled batch and waits a little for its verdicts. They then need
     * not wait for the commit after that, and their records stay out of the changelog.
     */
    public void finishBeforeCommit(Work work, Duration commitInterval) {
        BooleanSupplier waits = () -> nextCommit.waitsForVerdicts(commitInterval, System.nanoTime());
        if (waits.getAsBoolean()) {
            work.queue().add(work.pending().takeBatch());
            await(work, () -> work.queue().batches() == 0 || work.queue().isSlow() || !waits.getAsBoolean());
        }
    }

    /** Waits until the validator has room for more. */
    public void awaitRoom(Work work) {
        if (!hasConsumer) {
            awaitVerdicts(work);
            return;
        }
        if (!hasRoom(work)) {
            nextCommit.noteBacklog();
            await(work, () -> hasRoom(work));
        }
    }

    private boolean hasRoom(Work work) {
        return partitions.stream().map(Work::queue).filter(queue -> !queue.isSlow()).mapToDouble(BatchQueue::batches)
                .sum() <= work.mostBatches();
    }

    /** Waits until all of the partition's batches have finished. */
    public void awaitVerdicts(Work work) {
        await(work, () -> work.queue().batches() == 0);
    }

    private void await(Work work, BooleanSupplier over) {
        long mostNanos = TimeUnit.NANOSECONDS.convert(work.mostWait());
        try {
            while (waitedNanos < mostNanos && !over.getAsBoolean()) {
                long start = System.nanoTime();
                if (hasConsumer) {
                    var _ = finished.tryAcquire(RECHECK.toNanos(), TimeUnit.NANOSECONDS);
                } else {
                    finished.acquire();
                }
                waitedNanos += System.nanoTime() - start;
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Notes that this thread has a consumer that can pause partitions. */
    public void attachConsumer() {
        hasConsumer = true;
    }

    /** Without one, as under {@code TopologyTestDriver}, the thread waits for each batch that it queues. */
    public boolean hasConsumer() {
        return hasConsumer;
    }

    /** Whether so many of the partition's records are pending that no more should be fetched. */
    public boolean isOverfull(int partition) {
        // Beside the queued batches, one may be filling and one may have finished.
        return partitions.stream()
                .anyMatch(work -> work.partition() == partition && work.pending().batches() > work.mostBatches() + 2);
    }

    public boolean isIdle() {
        return partitions.stream().allMatch(work -> work.pending().isEmpty());
    }
}
