package dev.sluice.pipeline;

import dev.sluice.node.resolve.Resolution;
import dev.sluice.record.RawRecord;
import dev.sluice.record.avro.RawRecordAvro;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The records of one inbox partition that wait for their spent outputs, in order of deadline. Their offsets are
 * committed while they wait, so each is also in a store whose changelog is part of the same transaction.
 */
final class WaitingRecords {
    static final String STORE = "waiting";

    private static final int ENTRY_OVERHEAD = 1_000;

    /** One waiting record. */
    static final class Entry {
        final RawRecord record;
        final Resolution resolution;
        final long arrivedAt;
        // The lowest free number, which keeps the keys of the compacted changelog few.
        private final int slot;
        private long deadline;
        private long bytes;

        private Entry(RawRecord record, Resolution resolution, int slot, long arrivedAt, long deadline) {
            this.record = record;
            this.resolution = resolution;
            this.slot = slot;
            this.arrivedAt = arrivedAt;
            this.deadline = deadline;
        }

        long deadline() {
            return deadline;
        }
    }

    private final KeyValueStore<Integer, byte[]> store;
    private final NavigableSet<Entry> entries = new TreeSet<>(Comparator.comparingLong(Entry::deadline)
            .thenComparingLong(entry -> entry.record.source().offset()).thenComparingInt(entry -> entry.slot));
    private final BitSet slots = new BitSet();
    private long bytes;

    WaitingRecords(KeyValueStore<Integer, byte[]> store) {
        this.store = store;
    }

    static StoreBuilder<KeyValueStore<Integer, byte[]>> store(Map<String, String> changelog) {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.Integer(), Serdes.ByteArray())
                .withLoggingEnabled(changelog).withCachingEnabled();
    }

    /** What was waiting at the last commit, by slot. Each must be passed to {@link #restore} or {@link #free}. */
    Map<Integer, RawRecord> stored() {
        Map<Integer, RawRecord> stored = new HashMap<>();
        try (KeyValueIterator<Integer, byte[]> all = store.all()) {
            all.forEachRemaining(slot -> stored.put(slot.key, RawRecordAvro.read(slot.value)));
        }
        stored.keySet().forEach(slots::set);
        return stored;
    }

    Entry add(RawRecord record, Resolution resolution, long now, long deadline) {
        int slot = slots.nextClearBit(0);
        slots.set(slot);
        store.put(slot, RawRecordAvro.write(record));
        return restore(slot, record, resolution, now, deadline);
    }

    Entry restore(int slot, RawRecord record, Resolution resolution, long now, long deadline) {
        var entry = new Entry(record, resolution, slot, now, deadline);
        entries.add(entry);
        remeasure(entry);
        return entry;
    }

    boolean contains(Entry entry) {
        return entries.contains(entry);
    }

    /** An entry grows as its outputs are found. */
    void remeasure(Entry entry) {
        long size = ENTRY_OVERHEAD + 2 * entry.record.size() + entry.resolution.heapBytes();
        bytes += size - entry.bytes;
        entry.bytes = size;
    }

    void postpone(Entry entry, long deadline) {
        entries.remove(entry);
        entry.deadline = deadline;
        entries.add(entry);
    }

    /** The caller must forward the record before it returns to Streams. */
    void remove(Entry entry) {
        entries.remove(entry);
        bytes -= entry.bytes;
        free(entry.slot);
    }

    void free(int slot) {
        slots.clear(slot);
        store.put(slot, null);
    }

    /** The first has the earliest deadline. */
    NavigableSet<Entry> all() {
        return Collections.unmodifiableNavigableSet(entries);
    }

    long bytes() {
        return bytes;
    }
}
