package dev.sluice.node.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicSpec;
import dev.sluice.node.Nodes;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.StandInNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** A forwarder whose topics change under it. The node is a stand-in that takes everything. */
class ForwarderIT {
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

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    private StandInNode node;
    private Cluster cluster;
    private Nodes nodes;
    private ForwardResults results;
    private TopicPartition first;
    private CompletableFuture<Void> forwarding;

    @BeforeEach
    void connect(TestInfo test) throws IOException {
        node = new StandInNode(_ -> new StandInNode.Response(200, '"' + StandInNode.TX_ID + '"'));
        cluster = Cluster.connect(broker.address(),
                Settings.defaults(Options.ALL).with(Map.of("topic-prefix", test.getTestMethod().orElseThrow().getName(),
                        "topics.partitions", "1", "connect-timeout", "1m", "stacks-node", node.url(),
                        "kafka.consumer.metadata.max.age.ms", "200"), "a test"));
        nodes = new Nodes(cluster.settings());
        results = new ForwardResults(cluster, nodes, _ -> {});
        first = new TopicPartition(cluster.name(Topic.ACCEPTED), 0);
    }

    @AfterEach
    void close() {
        stop.complete(true);
        forwarding.exceptionally(_ -> null).join();
        results.close();
        nodes.close();
        cluster.close();
        node.close();
    }

    private void start() {
        forwarding = CompletableFuture.runAsync(
                () -> new Forwarder(cluster, nodes.all().getFirst(), results, meters).run(stop),
                Thread::startVirtualThread);
    }

    /** Each transaction is one byte, its number. */
    private void accept(int partition, IntStream numbers) {
        try (var producer = cluster.clients().producer()) {
            numbers.forEach(number -> {
                var verdict = new Verdict(new Labels(null, "stacks", "mainnet", null), "tx-" + number, null, List.of(),
                        false, "policy");
                var _ = producer.send(new ProducerRecord<>(first.topic(), partition, null,
                        VerdictJson.write(new PublishedVerdict(verdict, null, null, null,
                                Bytes.wrap(new byte[]{(byte) number})))));
            });
        }
    }

    private List<Integer> sent() {
        return node.calls().stream().filter(call -> !call.body().isEmpty()).map(call -> call.body().at(0)).toList();
    }

    private void commit(long offset) throws Exception {
        admin.alterConsumerGroupOffsets(Topic.group(cluster.settings()) + "-forward-stacks-mainnet",
                Map.of(first, new OffsetAndMetadata(offset))).all().get();
    }

    @Test
    void anAddedPartitionIsSentFromItsStartAndNothingTwice() {
        accept(0, IntStream.of(0, 1));
        start();
        Eventually.holds(() -> assertThat(sent()).containsExactly(0, 1));

        cluster.topics().grow(
                TopicSpec.of(Topic.ACCEPTED, cluster.settings().with(Map.of("topics.partitions", "2"), "a test")));
        accept(1, IntStream.of(2, 3));
        Eventually.holds(() -> assertThat(sent()).contains(3));
        accept(0, IntStream.of(4));

        Eventually.holds(() -> assertThat(sent()).containsExactly(0, 1, 2, 3, 4));
    }

    @Test
    void deletedRecordsAreCountedAndTheRestAreSent() throws Exception {
        accept(0, IntStream.range(0, 6));
        commit(1);
        admin.deleteRecords(Map.of(first, RecordsToDelete.beforeOffset(4))).all().get();
        start();

        Eventually.holds(() -> assertThat(sent()).containsExactly(4, 5));
        assertThat(meters.get("sluice.forward.skipped.offsets").counter().count()).isEqualTo(3);
    }

    @Test
    void anOffsetPastTheEndStopsItBeforeAnythingIsSentAgain() throws Exception {
        accept(0, IntStream.of(0, 1));
        commit(99);
        start();

        assertThat(forwarding).failsWithin(Duration.ofSeconds(45)).withThrowableThat()
                .withMessageContaining("had reached offset 99 of " + first + ", which is past its end");
        assertThat(sent()).isEmpty();
    }

    /** A send to the missing topic takes a second to fail, which a hundred times over is more than the test waits. */
    @Test
    void theLossOfTheForwardedTopicDoesNotHoldUpForwarding() throws Exception {
        results.close();
        try (Cluster hasty = Cluster.connect(broker.address(),
                cluster.settings().with(Map.of("kafka.producer.max.block.ms", "1000"), "a test"))) {
            results = new ForwardResults(hasty, nodes, _ -> {});
            admin.deleteTopics(List.of(cluster.name(Topic.FORWARDED))).all().get();
            Eventually.holds(() -> assertThat(cluster.topics().partitions(Topic.FORWARDED)).isEmpty());
            accept(0, IntStream.range(0, 100));
            start();

            Eventually.holds(() -> assertThat(results.total(NodeReply.Success.TAKEN)).isEqualTo(100));
        }
    }
}
