package dev.sluice.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.StandInNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code sluice status} says of topics and groups that no real instance would leave for long. */
class StatusIT {
    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Admin admin;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0);
        admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
    }

    private static String rawTopic(String prefix) {
        try (Cluster cluster = Cluster.connect(broker.address(), Settings.defaults(KafkaSettings.ALL)
                .with(Map.of("topic-prefix", prefix, "topics.partitions", "1", "connect-timeout", "1m"), "a test"))) {
            cluster.topics().createMissing(Topic.RAW);
            return cluster.name(Topic.RAW);
        }
    }

    private static Run status(String prefix, Map<String, String> environment, String... flags) {
        return Run.in(environment,
                Stream.concat(Stream.of("status", "-b", broker.address(), "--topic-prefix", prefix), Stream.of(flags))
                        .toArray(String[]::new));
    }

    @Test
    void theMarkerThatEndsATransactionIsNoWaitingRecord() throws Exception {
        var raw = new TopicPartition(rawTopic("marker"), 0);
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", broker.address(), "transactional.id", "marker"),
                new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            var _ = producer.send(new ProducerRecord<>(raw.topic(), new byte[1]));
            producer.commitTransaction();
        }
        admin.alterConsumerGroupOffsets("marker", Map.of(raw, new OffsetAndMetadata(1))).all().get();

        Eventually.holds(
                () -> assertThat(status("marker", Map.of()).out()).contains("2 offsets, lag 0", "nothing is waiting"));
    }

    @Test
    void aRecordThatWaitsForTheRegistryIsWaiting() throws Exception {
        try (var producer = new KafkaProducer<>(Map.<String, Object>of("bootstrap.servers", broker.address()),
                new ByteArraySerializer(), new ByteArraySerializer());
                var registry = new StandInNode(_ -> new StandInNode.Response(503, ""))) {
            producer.send(new ProducerRecord<>(rawTopic("framed"), new byte[]{0, 0, 0, 0, 7, 0})).get();

            assertThat(status("framed", Map.of("SLUICE_SCHEMA_REGISTRY_URL", registry.url())).out())
                    .contains("1 record is waiting");
        }
    }

    @Test
    void instancesAreFoundUnderTheirOwnApplicationIdAndNodesAreAsked() throws Exception {
        try (var member = new KafkaConsumer<>(
                Map.<String, Object>of("bootstrap.servers", broker.address(), "group.id", "mine"),
                new ByteArrayDeserializer(), new ByteArrayDeserializer());
                var up = StandInNode.jsonRpc((_, _) -> StandInNode.Response.result("{\"chain\":\"main\"}"));
                var down = new StandInNode(_ -> new StandInNode.Response(503, ""))) {
            member.subscribe(List.of(rawTopic("named")));
            Eventually.holds(() -> {
                member.poll(Duration.ofMillis(100));
                assertThat(member.assignment()).isNotEmpty();
            });
            Map<String, String> environment = Map.of("SLUICE_KAFKA_APPLICATION_ID", "mine", "SLUICE_BITCOIN_NODE",
                    "http://me:hunter2@" + up.address());

            Run text = status("named", environment, "--stacks-node", down.url());
            assertThat(text.exitCode()).as(text.out() + text.err()).isZero();
            assertThat(text.out()).contains("1 instance is running", "bitcoin  " + up.url() + "  up",
                    "stacks  " + down.url() + "  down: it answers HTTP 503").doesNotContain("hunter2");
            assertThat(status("named", environment, "--json").out())
                    .contains("\"nodes\":[{\"chain\":\"bitcoin\",\"address\":\"" + up.url() + "\",\"up\":true}]");
        }
    }
}
