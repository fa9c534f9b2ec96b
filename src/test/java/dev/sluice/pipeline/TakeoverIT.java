package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What waits in the store of pending records, while its partition changes hands. */
class TakeoverIT {
    private static final Duration LINGER = Duration.ofSeconds(5);

    @TempDir
    Path folder;

    @Test
    void restoredRecordsAreAnsweredOnceThoughTheirInstanceWakesAfterATakeoverAndPartitionsAreAdded() throws Exception {
        try (var broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0);
                Cluster cluster = Cluster.connect(broker.address(),
                        Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL));
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            try (var first = run(broker, "a", Duration.ofHours(1))) {
                first.awaitReady();
                Stream.of(0, 1, 2).forEach(number -> send(cluster, 0, number));
                Eventually
                        .holds(() -> assertThat(cluster.topics().lag(cluster.topics().partitions(Topic.RAW))).isZero());
            }
            try (var sleeper = run(broker, "a", LINGER)) {
                sleeper.awaitReady();
                sleeper.signal("STOP");
                try (var heir = run(broker, "b", Duration.ofMillis(5))) {
                    heir.awaitReady();
                    Eventually.holds(() -> assertThat(answered(broker)).hasSize(3));
                    sleeper.signal("CONT");
                    // Its linger is long over, so it judges at once. It ends with 2 if the stop finds it fenced.
                    Thread.sleep(Duration.ofSeconds(2));
                    sleeper.terminate();
                    assertThat(heir.terminate()).isZero();
                }
            }

            admin.createPartitions(Map.of("sluice.raw", NewPartitions.increaseTo(2))).all().get();
            try (var grown = run(broker, "b", Duration.ofMillis(5))) {
                grown.awaitReady();
                send(cluster, 1, 3);
                Eventually.holds(() -> assertThat(answered(broker)).contains("1:0"));
            }
            assertThat(answered(broker)).containsExactly("0:0", "0:1", "0:2", "1:0");
        }
    }

    private SluiceProcess run(EmbeddedBroker broker, String name, Duration linger) throws IOException {
        return new SluiceProcess(folder,
                SluiceProcess
                        .light(Map.of("SLUICE_TOPICS_PARTITIONS", "1", "SLUICE_BATCH_LINGER", linger.toMillis() + "ms",
                                "SLUICE_KAFKA_CONSUMER_SESSION_TIMEOUT_MS", "6000", "SLUICE_CONNECT_TIMEOUT", "1m")),
                "run", "--bootstrap-server", broker.address(), "--data-dir", name, "--http-port", "0");
    }

    private static void send(Cluster cluster, int partition, int number) {
        try (var producer = cluster.clients().producer()) {
            var _ = producer.send(
                    new ProducerRecord<>("sluice.raw", partition, null, SubmissionAvro.write(Extremes.bsv(number, 0))));
        }
    }

    private static List<String> answered(EmbeddedBroker broker) {
        return Stream.of("accepted", "rejected")
                .flatMap(topic -> Run.of("tail", topic, "--json", "--no-follow", "--bootstrap-server", broker.address())
                        .out().lines())
                .map(line -> OutputFormat.readVerdict(line.getBytes(UTF_8)).source())
                .map(source -> source.partition() + ":" + source.offset())
                .toList();
    }
}
