package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Settings;
import dev.sluice.dedup.ConflictDetector;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.record.Claimant;
import dev.sluice.record.Conflict;
import dev.sluice.record.avro.ClaimsBatch;
import dev.sluice.record.codec.OutputFormat;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Sees the claims of all partitions, and forwards each pair of transactions that share one. */
final class ConflictProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private final Settings settings;
    private final TopologyNames names;
    private final OutputFormat format;

    private ProcessorContext<byte[], byte[]> context;
    private StoredWindow claimed;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    ConflictProcessor(Settings settings, TopologyNames names) {
        this.settings = settings;
        this.names = names;
        this.format = settings.get(KafkaSettings.OUTPUT_FORMAT);
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> newContext) {
        context = newContext;
        claimed = new StoredWindow(StoredWindow.CLAIMS, settings, names, context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        ClaimsBatch batch = ClaimsBatch.read(record.value());
        long now = batch.acceptedAt().toEpochMilli();
        for (Claimant claimant : batch.claimants()) {
            for (Conflict conflict : ConflictDetector.admit(claimant, batch.acceptedAt(), claimed.window())) {
                context.forward(new Record<>(claimant.txId().getBytes(UTF_8), format.write(conflict), now,
                        KafkaRecords.conflictHeaders(conflict)));
            }
        }
        claimed.save(now);
    }
}
