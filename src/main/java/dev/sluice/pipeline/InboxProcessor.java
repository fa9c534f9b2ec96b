package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.node.resolve.Resolution;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.Unresolved;
import dev.sluice.record.codec.RawValues;
import dev.sluice.spi.RejectedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Forwards exactly one raw record for each record of an inbox partition, with its spent outputs filled in. A record
 * whose outputs are not known yet waits, and later ones pass it.
 */
final class InboxProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration TICK = Duration.ofMillis(10);
    /** A record whose parent is under way waits on in steps of this, for at most so many times {@code inbox.wait}. */
    private static final long POSTPONE_MILLIS = 100;
    private static final int MOST_WAITS = 10;
    /** How long to hold the stream thread back for a prompt node, rather than give up on a record. */
    private static final Duration LONGEST_STALL = Duration.ofSeconds(1);

    private final InboxResolver resolver;
    private final int largestValue;
    private final long waitMillis;
    private final long memoryBytes;
    private ProcessorContext<byte[], byte[]> context;
    private WaitingRecords waiting;
    /** Filled by the resolver's threads. */
    private Set<WaitingRecords.Entry> changed = ConcurrentHashMap.newKeySet();
    private Map<Integer, RawRecord> restored = Map.of();
    // Set only while records wait: Streams commits after every punctuation, so a steady one would never let it idle.
    private @Nullable Cancellable timer;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    InboxProcessor(Settings settings, InboxContext inbox) {
        this.resolver = inbox.resolver();
        this.largestValue = inbox.largestValue();
        this.waitMillis = Math.min(settings.get(NodeSettings.INBOX_WAIT).toMillis(), Integer.MAX_VALUE);
        this.memoryBytes = settings.get(NodeSettings.INBOX_MEMORY);
    }

    /** Runs again on the same object after an aborted transaction, so it must keep nothing from before. */
    @Override
    public void init(ProcessorContext<byte[], byte[]> newContext) {
        close();
        context = newContext;
        waiting = new WaitingRecords(context.getStateStore(WaitingRecords.STORE));
        changed = ConcurrentHashMap.newKeySet();
        restored = waiting.stored();
        updateTimer();
    }

    @Override
    public void process(Record<byte[], byte[]> given) {
        RecordMetadata position = context.recordMetadata().orElseThrow();
        RawRecord record = InboxRecords
                .admit(KafkaRecords.raw(new Source(position.topic(), position.partition(), position.offset()),
                        given.timestamp(), given.key(), given.headers(), given.value()));
        Resolution resolution = resolveOrForward(record);
        if (resolution != null) {
            long now = context.currentSystemTimeMs();
            await(waiting.add(record, resolution, now, now + waitOf(record)));
            makeRoom();
            updateTimer();
        }
    }

    /** Returns null once the record has been forwarded. */
    private @Nullable Resolution resolveOrForward(RawRecord record) {
        Received received = RawValues.read(record);
        Resolution resolution;
        try {
            resolution = received instanceof Submission submission ? resolver.begin(submission) : null;
        } catch (RejectedException _) {
            forwardWithoutValue(record, received.labels(), null, Unresolved.AMBIGUOUS);
            return null;
        }
        if (resolution == null) {
            Bytes value = record.value();
            forward(record, received.labels(), null, value, value != null && value.length() > largestValue, null);
        } else if (resolution.isComplete()) {
            forward(record, resolution, null);
        } else {
            return resolution;
        }
        return null;
    }

    private long waitOf(RawRecord record) {
        return Math.min(waitMillis, InboxRecords.requestedWait(record).orElse(waitMillis));
    }

    private void await(WaitingRecords.Entry entry) {
        Set<WaitingRecords.Entry> target = changed;
        resolver.await(entry.resolution, () -> target.add(entry));
    }

    private void tick(long now) {
        resume(now);
        forwardComplete();
        while (!waiting.all().isEmpty() && waiting.all().first().deadline() <= now) {
            WaitingRecords.Entry entry = waiting.all().first();
            if (mayWaitLonger(entry, now)) {
                waiting.postpone(entry, now + POSTPONE_MILLIS);
            } else {
                release(entry, entry.resolution.cause());
            }
        }
        makeRoom();
        updateTimer();
    }

    /** Restored records start their wait again, since the time in which no instance looked must not count. */
    private void resume(long now) {
        restored.forEach((slot, record) -> {
            Resolution resolution = resolveOrForward(record);
            if (resolution == null) {
                waiting.free(slot);
            } else {
                await(waiting.restore(slot, record, resolution, now, now + waitOf(record)));
            }
        });
        restored = Map.of();
    }

    /** Each link of a chain waits for the verdict of the one before, so a long chain can take more than one wait. */
    private boolean mayWaitLonger(WaitingRecords.Entry entry, long now) {
        return waitOf(entry.record) == waitMillis && now - entry.arrivedAt < MOST_WAITS * waitMillis
                && resolver.hasParentUnderWay(entry.resolution, now - waitMillis);
    }

    private void forwardComplete() {
        List<WaitingRecords.Entry> entries = new ArrayList<>(changed);
        entries.forEach(changed::remove);
        entries.sort(Comparator.comparingLong(entry -> entry.record.source().offset()));
        for (WaitingRecords.Entry entry : entries) {
            if (waiting.contains(entry)) {
                waiting.remeasure(entry);
                if (entry.resolution.isComplete()) {
                    release(entry, null);
                }
            }
        }
    }

    /** A backlog is read faster than a node answers. That calls for backpressure; a slow node or orphans do not. */
    private void makeRoom() {
        long stallEnd = System.nanoTime() + LONGEST_STALL.toNanos();
        while (isOverfull()) {
            WaitingRecords.Entry first = waiting.all().first();
            boolean isBacklog = !first.resolution.wasLookedUp() && resolver.isMakingProgress(first.resolution);
            forwardComplete();
            if (isOverfull() && waiting.contains(first)) {
                if (isBacklog && System.nanoTime() - stallEnd < 0) {
                    LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
                } else {
                    release(first, Unresolved.INBOX_FULL);
                }
            }
        }
    }

    private boolean isOverfull() {
        return waiting.bytes() > memoryBytes && waiting.all().size() > 1;
    }

    private void release(WaitingRecords.Entry entry, @Nullable Unresolved cause) {
        resolver.finish(entry.resolution);
        waiting.remove(entry);
        forward(entry.record, entry.resolution, entry.resolution.isComplete() ? null : cause);
    }

    private void forward(RawRecord record, Resolution resolution, @Nullable Unresolved cause) {
        if (cause == null) {
            resolver.notePassedOn(resolution, context.currentSystemTimeMs());
        }
        Submission result = resolution.result();
        Bytes value = InboxRecords.encode(result, largestValue);
        forward(record, result.labels(), resolution.txId(), value, value == null || value.length() > largestValue,
                cause);
    }

    /** A record that the raw topic refused would stop the pipeline at every start, so it goes without its value. */
    private void forward(RawRecord record, Labels labels, @Nullable String txId, @Nullable Bytes value,
            boolean isTooLarge, @Nullable Unresolved cause) {
        if (isTooLarge) {
            forwardWithoutValue(record, labels, txId, Unresolved.TOO_LARGE);
        } else if (cause != null) {
            resolver.count(cause);
            context.forward(InboxRecords.raw(record, txId, value, List.of(cause.header())));
        } else {
            context.forward(InboxRecords.raw(record, txId, value, List.of()));
        }
    }

    private void forwardWithoutValue(RawRecord record, Labels labels, @Nullable String txId, Unresolved cause) {
        resolver.count(cause);
        context.forward(InboxRecords.raw(record, txId, null, InboxRecords.withoutValue(labels, cause)));
    }

    private void updateTimer() {
        if (waiting.all().isEmpty() && restored.isEmpty()) {
            stopTimer();
        } else if (timer == null) {
            timer = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private void stopTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    @Override
    public void close() {
        stopTimer();
        if (waiting != null) {
            waiting.all().forEach(entry -> resolver.finish(entry.resolution));
        }
    }
}
