package dev.sluice.stream;

import dev.sluice.format.RawRecord;
import dev.sluice.format.RawRecordAvro;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The records of one partition that wait to be judged. Streams commits their offsets without telling a processor, so
 * each also stands in a store whose changelog is part of the same transaction. Its key is its place in the batch.
 */
final class PendingBatch {
    private static final String STORE = "pending";

    private final KeyValueStore<Integer, byte[]> store;
    private final List<RawRecord> records = new ArrayList<>();
    private int stored;
    private long bytes;

    /** Takes up whatever was pending at the last commit. */
    PendingBatch(ProcessingContext context) {
        this.store = context.getStateStore(STORE);
        try (KeyValueIterator<Integer, byte[]> slots = store.all()) {
            slots.forEachRemaining(slot -> addUnstored(RawRecordAvro.read(slot.value)));
        }
        this.stored = records.size();
    }

    static StoreBuilder<KeyValueStore<Integer, byte[]>> store() {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.Integer(), Serdes.ByteArray())
                .withCachingEnabled();
    }

    void add(RawRecord record) {
        store.put(stored++, RawRecordAvro.write(record));
        addUnstored(record);
    }

    /** For the last record of a batch: the caller must drain it before it returns to Streams. */
    void addUnstored(RawRecord record) {
        records.add(record);
        bytes += record.size();
    }

    int size() {
        return records.size();
    }

    long bytes() {
        return bytes;
    }

    /** Empties the batch. The caller must forward a verdict for each record before it returns to Streams. */
    List<RawRecord> drain() {
        List<RawRecord> drained = List.copyOf(records);
        while (stored > 0) {
            // Unlike delete, this does not look the old value up.
            store.put(--stored, null);
        }
        records.clear();
        bytes = 0;
        return drained;
    }
}
