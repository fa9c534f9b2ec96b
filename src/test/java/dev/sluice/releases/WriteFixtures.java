package dev.sluice.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.Records;
import dev.sluice.cli.Run;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** Runs the pipeline on a real broker, and keeps all that it stored. Takes the release's number. */
public final class WriteFixtures {
    /** Nothing may age out before a later release reads it. The linger sends waiting records to the changelog. */
    static final Map<String, String> SETTINGS = Map.of("SLUICE_TOPICS_PARTITIONS", "1", "SLUICE_REPEATS_WINDOW",
            "36500d",
            "SLUICE_CONFLICTS_WINDOW", "36500d", "SLUICE_BATCH_LINGER", "1s", "SLUICE_HTTP_PORT", "0",
            "SLUICE_KAFKA_PORT", "0", "SLUICE_KAFKA_REPARTITION_PURGE_INTERVAL_MS", "3600000");
    static final int SCHEMA_ID = 7;
    private static final Duration QUIET = Duration.ofSeconds(5);

    private WriteFixtures() {}

    public static void main(String[] args) throws Exception {
        var release = new Release(Files.createDirectory(Release.ALL.resolve(args[0])));
        Path work = Files.createTempDirectory("sluice-fixtures");
        List<String> records = new ArrayList<>();
        try (var avro = new SluiceProcess(work, SluiceProcess.light(SETTINGS), "run")) {
            String cluster = avro.awaitReady();
            try (var registry = new StandInNode(_ -> new StandInNode.Response(200, "{\"id\":" + SCHEMA_ID + "}"));
                    var json = join(work, cluster, "json", Map.of("SLUICE_OUTPUT_FORMAT", "json"));
                    var framed = join(work, cluster, "registry", Map.of("SLUICE_OUTPUT_FORMAT", "avro-registry",
                            "SLUICE_SCHEMA_REGISTRY_URL", registry.url()))) {
                json.awaitReady();
                framed.awaitReady();
                keepForGood(cluster);
                List.of("sluice.raw", "json.raw", "registry.raw").forEach(topic -> send(cluster, topic));
                records.addAll(readAll(cluster));
                assertThat(List.of(json.terminate(), framed.terminate())).containsOnly(0);
            }
            Run archive = Run.of("archive", "--bootstrap-server", cluster, release.archive().toString());
            assertThat(archive.exitCode()).as(archive.err()).isZero();
            Files.delete(release.archive().resolve(".lock"));
            assertThat(avro.terminate()).isZero();
        }
        records.addAll(Gateway.write(release));
        Files.write(release.records(), records);
        Zips.copy(Path.of("schemas"), release.schemas());
        Zips.pack(work.resolve("sluice-data"), release.dataFolder());
    }

    /** Another pipeline on the same broker. */
    private static SluiceProcess join(Path work, String cluster, String prefix, Map<String, String> changes)
            throws IOException {
        Map<String, String> settings = new HashMap<>(SETTINGS);
        settings.putAll(changes);
        return new SluiceProcess(work, SluiceProcess.light(settings), "run", "--bootstrap-server", cluster,
                "--topic-prefix", prefix, "--data-dir", prefix + "-data");
    }

    static void keepForGood(String cluster) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", cluster))) {
            var never = new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET);
            for (String topic : admin.listTopics().names().get()) {
                admin.incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(never)))
                        .all().get();
            }
        }
    }

    /** One value of each form, a duplicate and a rejection. */
    private static void send(String cluster, String topic) {
        try (var producer = PlainClients.producer(cluster)) {
            for (byte[] value : List.of(Records.write(Payments.PAYMENT), SubmissionJson.write(Payments.RIVAL),
                    Records.write(Payments.PAYMENT), Records.write(Payments.FORGED))) {
                var _ = producer.send(new ProducerRecord<>(topic, value));
            }
            var bare = new ProducerRecord<byte[], byte[]>(topic, Payments.PAYMENT.tx().toArray());
            Map.of("id", "bare", "chain", "generic", "network", Payments.NETWORK)
                    .forEach((name, value) -> bare.headers().add(name, value.getBytes(UTF_8)));
            var _ = producer.send(bare);
        }
    }

    static List<String> readAll(String cluster) throws IOException {
        List<String> lines = new ArrayList<>();
        try (var consumer = PlainClients.consumer(cluster, READ_COMMITTED)) {
            consumer.assign(consumer.listTopics().keySet().stream().filter(topic -> !topic.startsWith("__"))
                    .map(topic -> new TopicPartition(topic, 0)).toList());
            for (Instant last = Instant.now(); Instant.now().isBefore(last.plus(QUIET));) {
                for (var record : consumer.poll(Duration.ofMillis(100))) {
                    Map<String, String> headers = new TreeMap<>();
                    record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
                    lines.add(
                            new ObjectMapper().writeValueAsString(new Release.Stored(record.topic(), record.partition(),
                                    record.offset(), record.timestamp(), record.key(), headers, record.value())));
                    last = Instant.now();
                }
            }
        }
        return lines;
    }

}
