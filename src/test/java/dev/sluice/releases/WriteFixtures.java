package dev.sluice.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.Records;
import dev.sluice.cli.Run;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Runs the pipeline on a real broker, and keeps all that it stored. Takes the release's number. */
public final class WriteFixtures {
    /** Nothing may age out before a later release reads it. The linger sends waiting records to the changelog. */
    static final Map<String, String> SETTINGS = Map.of("SLUICE_TOPICS_PARTITIONS", "1", "SLUICE_REPEATS_WINDOW",
            "36500d",
            "SLUICE_CONFLICTS_WINDOW", "36500d", "SLUICE_BATCH_LINGER", "1s", "SLUICE_HTTP_PORT", "0",
            "SLUICE_KAFKA_PORT", "0", "SLUICE_KAFKA_REPARTITION_PURGE_INTERVAL_MS", "3600000");
    private static final Duration QUIET = Duration.ofSeconds(5);

    private WriteFixtures() {}

    public static void main(String[] args) throws Exception {
        var release = new Release(Files.createDirectory(Release.ALL.resolve(args[0])));
        Path work = Files.createTempDirectory("sluice-fixtures");
        List<String> records = new ArrayList<>();
        try (var avro = new SluiceProcess(work, SETTINGS, "run")) {
            String cluster = avro.awaitReady();
            try (var json = new SluiceProcess(work, SETTINGS, "run", "--bootstrap-server", cluster, "--topic-prefix",
                    "json",
                    "--output-format", "json", "--data-dir", "json-data")) {
                json.awaitReady();
                keepForGood(cluster);
                send(cluster, "sluice.raw");
                send(cluster, "json.raw");
                records.addAll(readAll(cluster));
                assertThat(json.terminate()).isZero();
            }
            Run archive = Run.of("archive", "--bootstrap-server", cluster, release.archive().toString());
            assertThat(archive.exitCode()).as(archive.err()).isZero();
            Files.delete(release.archive().resolve(".lock"));
            assertThat(avro.terminate()).isZero();
        }
        Files.write(release.records(), records);
        copy(Path.of("schemas"), release.schemas());
        try (FileSystem zip = FileSystems.newFileSystem(release.dataFolder(), Map.of("create", "true"))) {
            copy(work.resolve("sluice-data"), zip.getPath("/"));
        }
    }

    private static void keepForGood(String cluster) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", cluster))) {
            var never = new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET);
            for (String topic : admin.listTopics().names().get()) {
                admin.incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(never)))
                        .all().get();
            }
        }
    }

    /** One value of each form, a repeat and a rejection. */
    private static void send(String cluster, String topic) {
        try (var producer = new KafkaProducer<>(Map.of("bootstrap.servers", cluster), new ByteArraySerializer(),
                new ByteArraySerializer())) {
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

    private static List<String> readAll(String cluster) throws IOException {
        List<String> lines = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", cluster, "isolation.level", "read_committed",
                        "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.listTopics().keySet().stream().filter(topic -> topic.matches("sluice.*|json\\..*"))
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

    /** Across file systems too. */
    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                Path target = to.resolve(from.relativize(path).toString());
                if (Files.isDirectory(path)) {
                    Files.createDirectories(target);
                } else {
                    Files.copy(path, target);
                }
            }
        }
    }
}
