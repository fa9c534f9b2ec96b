package dev.sluice.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Settings;
import dev.sluice.format.Claimant;
import dev.sluice.format.ClaimsBatch;
import dev.sluice.format.Conflict;
import dev.sluice.format.OutputFormat;
import dev.sluice.recall.Conflicts;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Sees the claims of all partitions, and forwards each pair of transactions that share one. */
final class ConflictProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private final Settings settings;
    private final Names names;
    private final OutputFormat format;

    private ProcessorContext<byte[], byte[]> context;
    private StoredRecall claimed;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    ConflictProcessor(Settings settings, Names names) {
        this.settings = settings;
        this.names = names;
        this.format = settings.get(StreamSettings.OUTPUT_FORMAT);
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> newContext) {
        context = newContext;
        claimed = new StoredRecall(StoredRecall.CLAIMS, settings, names, context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        ClaimsBatch batch = ClaimsBatch.read(record.value());
        long now = batch.acceptedAt().toEpochMilli();
        for (Claimant claimant : batch.claimants()) {
            for (Conflict conflict : Conflicts.admit(claimant, batch.acceptedAt(), claimed.recall())) {
                context.forward(new Record<>(claimant.txId().getBytes(UTF_8), format.write(conflict), now,
                        KafkaRecords.conflictHeaders(conflict)));
            }
        }
        claimed.save(now);
    }
}
