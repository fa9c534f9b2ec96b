package dev.sluice.releases;

import static dev.sluice.releases.Payments.paying;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Records;
import dev.sluice.core.Submission;
import dev.sluice.testing.SluiceProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Kills a release's {@code run} in the middle of a transaction, and keeps its data folder for {@link KilledInstanceIT}.
 * Takes that release's launcher and its number.
 */
public final class WriteKilledFolder {
    static final Path FOLDER = Path.of("src/test/resources/killed");

    /** A full batch. Its verdicts are committed. */
    private static final List<Submission> ANSWERED = List.of(paying("first", 90), Payments.FORGED,
            paying("second", 80), paying("first-again", 90));
    /** Their offsets are committed, so only the store of pending records has them. */
    private static final List<Submission> PENDING = List.of(paying("pending", 60), paying("second-again", 80));
    /** Two of them fill the pending batch, whose verdicts are written but never committed. */
    private static final List<Submission> UNCOMMITTED = List.of(paying("late", 50), paying("pending-again", 60),
            paying("last", 40));

    private WriteKilledFolder() {}

    public static void main(String[] args) throws Exception {
        Path work = Files.createTempDirectory("sluice-fixtures");
        Map<String, String> settings = new HashMap<>(WriteFixtures.SETTINGS);
        settings.putAll(Map.of("SLUICE_BATCH_RECORDS", String.valueOf(ANSWERED.size()), "SLUICE_BATCH_LINGER", "1h",
                "SLUICE_KAFKA_COMMIT_INTERVAL_MS", "8000"));
        try (var service = new SluiceProcess(Path.of(args[0]), work, SluiceProcess.light(settings), "run")) {
            String cluster = service.awaitReady();
            WriteFixtures.keepForGood(cluster);
            send(cluster, ANSWERED);
            send(cluster, PENDING);
            while (committedOffset(cluster) < ANSWERED.size() + PENDING.size()) {
                Thread.sleep(100);
            }
            send(cluster, UNCOMMITTED);
            assertThat(PlainClients.verdicts(cluster, "sluice", READ_UNCOMMITTED, 2 * ANSWERED.size()))
                    .hasSize(2 * ANSWERED.size());
            assertThat(PlainClients.verdicts(cluster, "sluice", READ_COMMITTED, 1)).hasSameSizeAs(ANSWERED);
            service.kill();
        }
        Zips.pack(work.resolve("sluice-data"), Files.createDirectories(FOLDER).resolve(args[1] + ".zip"));
    }

    static void send(String cluster, List<Submission> submissions) throws Exception {
        try (var producer = PlainClients.producer(cluster)) {
            for (Submission each : submissions) {
                producer.send(new ProducerRecord<>("sluice.raw", Records.write(each))).get();
            }
        }
    }

    private static long committedOffset(String cluster) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", cluster))) {
            OffsetAndMetadata committed = admin.listConsumerGroupOffsets("sluice").partitionsToOffsetAndMetadata().get()
                    .get(new TopicPartition("sluice.raw", 0));
            return committed == null ? 0 : committed.offset();
        }
    }
}
