package dev.sluice.pipeline.batch;

import dev.sluice.core.Received;
import dev.sluice.dedup.DuplicateFilter;
import dev.sluice.record.RawRecord;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.Fingerprint;
import dev.sluice.validation.ValidatedRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Validates one partition's records on the validator's threads, while the stream thread reads, writes and commits.
 * Batches run one after another, so verdicts keep their order and each batch knows what the earlier ones accepted.
 */
public final class BatchQueue {
    /** A batch that takes longer makes way for other partitions' batches, and the stream thread stops waiting for it. */
    private static final long SLOW_NANOS = 100_000_000;

    /** Each record with its result. {@code time} is when validation began, by the stream thread's clock. */
    public record Finished(List<RawRecord> records, List<ValidatedRecord> results, long time) {}

    private final BatchValidator validator;
    private final Function<RawRecord, Received> reader;
    private final @Nullable DuplicateFilter duplicates;
    private final BatchLimits limits;
    private final Runnable onFinished;

    /** What finished batches accepted, until the stream thread has added it to {@link #duplicates}. */
    private final Set<Fingerprint> acceptedMeanwhile = ConcurrentHashMap.newKeySet();
    private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;
    private volatile long now;

    // Guarded by this. A record stays queued until its batch has finished.
    private final Deque<RawRecord> queued = new ArrayDeque<>();
    private long queuedBytes;
    private boolean running;
    private long startNanos;
    private boolean lastWasSlow;

    /** With null {@code duplicates}, they are not looked for. {@code onFinished} runs on a validator's thread. */
    public BatchQueue(BatchValidator validator, Function<RawRecord, Received> reader,
            @Nullable DuplicateFilter duplicates, BatchLimits limits, Runnable onFinished) {
        this.validator = validator;
        this.reader = reader;
        this.duplicates = duplicates;
        this.limits = limits;
        this.onFinished = onFinished;
    }

    public void setTime(long millis) {
        now = millis;
    }

    public synchronized void add(List<RawRecord> records) {
        boolean starts = queued.isEmpty() && !records.isEmpty();
        queued.addAll(records);
        records.forEach(record -> queuedBytes += record.size());
        if (starts) {
            validator.execute(this::validateOldest);
        }
    }

    /**
     * Passes on each finished batch, oldest first. The action must add what was accepted to the duplicate filter.
     *
     * @throws IllegalStateException if a batch failed as a whole, which a record can't cause
     */
    public void collect(Consumer<Finished> action) {
        for (Finished batch = finished.poll(); batch != null; batch = finished.poll()) {
            action.accept(batch);
            forEachAccepted(batch, acceptedMeanwhile::remove);
        }
        if (failure != null) {
            throw new IllegalStateException("validating a batch failed", failure);
        }
    }

    /** Abandons the work. A running batch stops at its next record. */
    public void close() {
        closed = true;
    }

    /** Whether its batches take long, as those of costly transactions do. */
    public synchronized boolean isSlow() {
        return lastWasSlow || (running && System.nanoTime() - startNanos > SLOW_NANOS);
    }

    /** The work that is left, in full batches. */
    synchronized double batches() {
        return failure == null ? limits.batches(queued.size(), queuedBytes) : 0;
    }

    private void validateOldest() {
        try {
            if (!closed) {
                finish(validate(start()));
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        onFinished.run();
    }

    private synchronized List<RawRecord> start() {
        running = true;
        startNanos = System.nanoTime();
        List<RawRecord> batch = new ArrayList<>();
        long bytes = 0;
        for (var each = queued.iterator(); each.hasNext() && limits.batches(batch.size(), bytes) < 1;) {
            batch.add(each.next());
            bytes += batch.getLast().size();
        }
        return batch;
    }

    private Finished validate(List<RawRecord> batch) {
        long time = now;
        long start = startNanos;
        // Once over, it stays over. A record that started after a skipped one would be validated in vain.
        var over = new AtomicBoolean();
        long mostNanos = TimeUnit.NANOSECONDS.convert(limits.time());
        DuplicateFilter filter = duplicates;
        // The set comes first: a fingerprint enters the filter before it leaves the set, so one of the two has it.
        List<ValidatedRecord> results = validator.validateStream(batch, reader,
                filter == null ? null : print -> acceptedMeanwhile.contains(print) || filter.isDuplicate(print, time),
                () -> {
                    long spent = System.nanoTime() - start;
                    if (closed || spent > mostNanos || (spent > SLOW_NANOS && validator.hasWaitingBatch())) {
                        over.set(true);
                    }
                    return over.get();
                });
        var done = new Finished(batch.subList(0, results.size()), results, time);
        forEachAccepted(done, acceptedMeanwhile::add);
        return done;
    }

    private synchronized void finish(Finished batch) {
        finished.add(batch);
        batch.records().forEach(_ -> queuedBytes -= queued.removeFirst().size());
        lastWasSlow = !queued.isEmpty() && System.nanoTime() - startNanos > SLOW_NANOS;
        running = false;
        if (!queued.isEmpty() && !closed) {
            // It queues behind the other partitions' batches, so that each partition gets its turn.
            validator.execute(this::validateOldest);
        }
    }

    private static void forEachAccepted(Finished batch, Consumer<Fingerprint> action) {
        for (ValidatedRecord result : batch.results()) {
            if (result.acceptance() != null && result.acceptance().fingerprint() != null) {
                action.accept(result.acceptance().fingerprint());
            }
        }
    }
}
