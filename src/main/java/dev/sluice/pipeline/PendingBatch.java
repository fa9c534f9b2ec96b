package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.record.RawRecord;
import dev.sluice.record.avro.RawRecordAvro;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The records of one partition that wait to be validated. Streams commits their offsets without telling a processor, so
 * each also stands in a store whose changelog is part of the same transaction. Its key is the lowest free slot, which
 * keeps the keys, and so the compacted changelog, few.
 */
final class PendingBatch {
    static final String STORE = "pending";
    /** A larger record does not wait for others, which nearly always keeps it out of the changelog. */
    private static final int LARGEST_WAITING_BYTES = 512 << 10;
    private static final int OVERFULL_BATCHES = 2;
    private static final int UNSTORED = -1;

    private record Waiting(RawRecord record, int slot) {}

    private final KeyValueStore<Integer, byte[]> store;
    private final int batchRecords;
    private final int batchBytes;
    private final List<Waiting> waiting = new ArrayList<>();
    private final BitSet slots = new BitSet();
    private long bytes;

    /** Takes up whatever was pending at the last commit. */
    PendingBatch(Settings settings, TopologyNames names, ProcessingContext context) {
        this.store = context.getStateStore(names.of(STORE));
        this.batchRecords = settings.get(PipelineSettings.BATCH_RECORDS);
        this.batchBytes = settings.get(PipelineSettings.BATCH_BYTES);
        try (KeyValueIterator<Integer, byte[]> stored = store.all()) {
            stored.forEachRemaining(slot -> waiting.add(new Waiting(RawRecordAvro.read(slot.value), slot.key)));
        }
        waiting.sort(Comparator.comparingLong(each -> each.record().source().offset()));
        for (Waiting each : waiting) {
            slots.set(each.slot());
            bytes += each.record().size();
        }
    }

    static StoreBuilder<KeyValueStore<Integer, byte[]>> store(TopologyNames names, Map<String, String> changelog) {
        return Stores
                .keyValueStoreBuilder(Stores.inMemoryKeyValueStore(names.of(STORE)), Serdes.Integer(),
                        Serdes.ByteArray())
                .withLoggingEnabled(changelog)
                .withCachingEnabled();
    }

    /** The caller must remove the record, or call {@link #storeLast}, before it returns to Streams. */
    void add(RawRecord record) {
        waiting.add(new Waiting(record, UNSTORED));
        bytes += record.size();
    }

    void storeLast() {
        RawRecord record = waiting.getLast().record();
        int slot = slots.nextClearBit(0);
        slots.set(slot);
        store.put(slot, RawRecordAvro.write(record));
        waiting.set(waiting.size() - 1, new Waiting(record, slot));
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    boolean isFull() {
        return waiting.size() >= batchRecords || bytes >= batchBytes
                || (!isEmpty() && waiting.getLast().record().size() > LARGEST_WAITING_BYTES);
    }

    boolean isOverfull() {
        return waiting.size() > OVERFULL_BATCHES * batchRecords || bytes > (long) OVERFULL_BATCHES * batchBytes;
    }

    /** The oldest records, up to a full batch. */
    List<RawRecord> oldest() {
        List<RawRecord> batch = new ArrayList<>();
        for (long size = 0; batch.size() < Math.min(batchRecords, waiting.size()) && size < batchBytes;) {
            batch.add(waiting.get(batch.size()).record());
            size += batch.getLast().size();
        }
        return batch;
    }

    /** The caller must forward a verdict for each before it returns to Streams. */
    void removeOldest(int count) {
        List<Waiting> removed = waiting.subList(0, count);
        for (Waiting each : removed) {
            bytes -= each.record().size();
            if (each.slot() != UNSTORED) {
                slots.clear(each.slot());
                // Unlike delete, this does not look the old value up.
                store.put(each.slot(), null);
            }
        }
        removed.clear();
    }
}
