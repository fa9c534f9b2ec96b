package dev.sluice.pipeline.batch;

import dev.sluice.record.RawRecord;
import dev.sluice.record.avro.RawRecordAvro;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * The records of one partition that have no verdict yet. Streams commits their offsets without telling a processor, so
 * each also stands in a store whose changelog is part of the same transaction. Its key is the lowest free slot, which
 * keeps the keys, and so the compacted changelog, few. Only the stream thread uses this class.
 */
public final class PendingRecords {
    public static final String STORE = "pending";

    private static final int UNSTORED = -1;

    private record Pending(RawRecord record, int slot) {}

    private final KeyValueStore<Integer, byte[]> store;
    private final BatchLimits limits;
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final BitSet slots = new BitSet();
    private long bytes;

    /** The newest of the pending records, which wait for their batch to fill. */
    private List<RawRecord> filling = new ArrayList<>();
    private long fillingBytes;
    private long fillingSince;

    /** Restores whatever was pending at the last commit. */
    public PendingRecords(KeyValueStore<Integer, byte[]> store, BatchLimits limits, long now) {
        this.store = store;
        this.limits = limits;
        if (store instanceof CachedStateStore<?, ?> cache) {
            // Only with a listener does the cache drop the deletion of a record that never reached the changelog.
            cache.setFlushListener(_ -> {}, false);
        }
        List<Pending> restored = new ArrayList<>();
        try (KeyValueIterator<Integer, byte[]> stored = store.all()) {
            stored.forEachRemaining(slot -> restored.add(new Pending(RawRecordAvro.read(slot.value), slot.key)));
        }
        restored.sort(Comparator.comparingLong(each -> each.record().source().offset()));
        for (Pending each : restored) {
            slots.set(each.slot());
            append(each, now);
        }
    }

    public static StoreBuilder<KeyValueStore<Integer, byte[]>> store(String name, Map<String, String> changelog) {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), Serdes.Integer(), Serdes.ByteArray())
                .withLoggingEnabled(changelog)
                .withCachingEnabled();
    }

    /** The caller must remove the record, or call {@link #storeLast}, before it returns to Streams. */
    public void add(RawRecord record, long now) {
        append(new Pending(record, UNSTORED), now);
    }

    private void append(Pending next, long now) {
        if (filling.isEmpty()) {
            fillingSince = now;
        }
        long size = next.record().size();
        pending.add(next);
        bytes += size;
        filling.add(next.record());
        fillingBytes += size;
    }

    public void storeLast() {
        RawRecord record = pending.removeLast().record();
        int slot = slots.nextClearBit(0);
        slots.set(slot);
        store.put(slot, RawRecordAvro.write(record));
        pending.add(new Pending(record, slot));
    }

    public boolean isEmpty() {
        return pending.isEmpty();
    }

    public boolean hasFullBatch() {
        return filling.size() >= limits.records() || fillingBytes >= limits.bytes();
    }

    /** A clock that was set back counts too, or the records would wait until it had caught up. */
    public boolean hasWaited(Duration linger, long now) {
        return !filling.isEmpty() && Math.abs(now - fillingSince) >= linger.toMillis();
    }

    /** Returns the records that wait for their batch to fill, and starts a new batch. They stay pending. */
    public List<RawRecord> takeBatch() {
        List<RawRecord> batch = filling;
        filling = new ArrayList<>();
        fillingBytes = 0;
        return batch;
    }

    /** The caller must forward a verdict for each before it returns to Streams. */
    public void removeOldest(int count) {
        for (int i = 0; i < count; i++) {
            Pending oldest = pending.removeFirst();
            bytes -= oldest.record().size();
            if (oldest.slot() != UNSTORED) {
                slots.clear(oldest.slot());
                // Unlike delete, this does not look the old value up.
                store.put(oldest.slot(), null);
            }
        }
    }

    double batches() {
        return limits.batches(pending.size(), bytes);
    }
}
