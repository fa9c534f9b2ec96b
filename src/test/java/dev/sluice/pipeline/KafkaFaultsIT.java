package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.Run;
import dev.sluice.config.Settings;
import dev.sluice.embed.EmbeddedSluice;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.StickyBalancedAssignor;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Outside;
import dev.sluice.testing.SluiceProcess;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gaps, limits and timeouts of the broker. The tests share one, each with topics of its own. */
class KafkaFaultsIT {
    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0,
                Map.of("create.topic.policy.class.name", ManagedTopicPolicy.class.getName()));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static TestPipeline pipeline(String prefix) {
        return new TestPipeline(broker.address(), folder, prefix);
    }

    @ParameterizedTest
    @ValueSource(strings = {"commit", "send"})
    void aTransactionThatTimedOutIsReportedAsFencing(String next) throws Exception {
        try (var pipeline = pipeline("timeout");
                var consumer = new KafkaConsumer<>(Map.of("bootstrap.servers", broker.address(), "group.id", next),
                        new ByteArrayDeserializer(), new ByteArrayDeserializer());
                var producer = new StreamProducer(Map.of("bootstrap.servers", broker.address(), "transactional.id",
                        next, "transaction.timeout.ms", 2_000), Map::of, Map.of())) {
            pipeline.cluster.topics().createMissing(Topic.RAW);
            var record = new ProducerRecord<byte[], byte[]>("timeout.raw", new byte[1]);
            var partition = new TopicPartition("timeout.raw", 0);
            consumer.committed(Set.of(partition));
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(record).get();
            producer.sendOffsetsToTransaction(Map.of(partition, new OffsetAndMetadata(1)), consumer.groupMetadata());
            while (pipeline.admin.describeTransactions(List.of(next)).description(next).get()
                    .state() != TransactionState.COMPLETE_ABORT) {
                Thread.sleep(100);
            }

            if (next.equals("send")) {
                var fault = new CompletableFuture<Exception>();
                var _ = producer.send(record, (_, failure) -> fault.complete(failure));
                assertThat(fault.join()).isInstanceOf(ProducerFencedException.class);
            }
            assertThatThrownBy(producer::commitTransaction).isInstanceOf(ProducerFencedException.class);
        }
    }

    @Test
    void aStopDoesNotWaitForTheConsumerOfARemovedThread() {
        var consumer = new BackpressureConsumer(Map.of("bootstrap.servers", broker.address()), "raw", "claims",
                new OffsetGaps(Set.of(), "group"), new InputConverter(Settings.defaults(KafkaSettings.ALL), 1));
        var drained = consumer.drain();
        assertThat(drained).isNotDone();

        consumer.close();
        assertThat(drained).isCompleted();
    }

    @Test
    void deletedRecordsAreCountedAndMillionsOfHeadersRejectedAndAnOffsetPastTheEndStops() throws Exception {
        try (var pipeline = pipeline("gaps")) {
            pipeline.cluster.topics().createMissing(Topic.RAW, Topic.INBOX, Topic.ACCEPTED, Topic.REJECTED);
            for (int number = 0; number < 5; number++) {
                pipeline.send(TestPipeline.valid(number));
            }
            var headers = new Header[7_000_000];
            Arrays.fill(headers, new RecordHeader("", new byte[0]));
            pipeline.send(TestPipeline.valid(5), headers);
            pipeline.send(TestPipeline.valid(6));
            pipeline.send(Topic.INBOX, TestPipeline.valid(7));
            var raw = new TopicPartition("gaps.raw", 0);
            var inbox = new TopicPartition("gaps.inbox", 0);
            pipeline.admin.alterConsumerGroupOffsets("gaps",
                    Map.of(raw, new OffsetAndMetadata(1), inbox, new OffsetAndMetadata(0))).all().get();
            pipeline.admin
                    .deleteRecords(Map.of(raw, RecordsToDelete.beforeOffset(4), inbox, RecordsToDelete.beforeOffset(1)))
                    .all().get();

            SluiceProcess service = pipeline.run(Map.of("SLUICE_INBOX", "true"));
            service.awaitErr("Offsets 0 to 0 of gaps.inbox-0 were deleted");
            assertThat(pipeline.outcomes(3)).containsExactly("accepted",
                    "LIMIT_EXCEEDED: the record has 7000000 headers, the limit is 1000", "accepted");
            assertThat(service.err()).contains("Offsets 1 to 3 of gaps.raw-0 were deleted before they were read");
            assertThat(pipeline.ask("/metrics", null)).contains("sluice_expired_records_total 4.0");
            assertThat(service.terminate()).isZero();
            Run replay = Run.of("replay", "--bootstrap-server", broker.address(), "--topic-prefix", "gaps");
            assertThat(replay.exitCode()).as(replay.out() + replay.err()).isZero();

            pipeline.admin.alterConsumerGroupOffsets("gaps", Map.of(raw, new OffsetAndMetadata(99))).all().get();
            SluiceProcess again = pipeline.run(Map.of());
            assertThat(again.awaitExit()).isEqualTo(2);
            assertThat(again.err()).contains("the committed offset 99 of gaps.raw-0 is past its end, 7",
                    "--group gaps --topic gaps.raw:0 --reset-offsets");
            assertThat(pipeline.outcomes(3)).hasSize(3);
        }
    }

    /** The guard ends each fetch after one of these records, and the consumer must come back for the others. */
    @Test
    void recordsWhoseHeadersFitOnlyAloneAllArriveUnchanged() throws Exception {
        var headers = new Header[130_000];
        Arrays.fill(headers, new RecordHeader("", new byte[0]));
        try (Cluster cluster = Cluster.connect(broker.address(), Settings.defaults(KafkaSettings.ALL)
                .with(Map.of("topic-prefix", "heavy", "topics.partitions", "2", "connect-timeout", "1m"), "a test"));
                var producer = cluster.clients().producer()) {
            cluster.topics().createMissing(Topic.RAW);
            for (int number = 0; number < 6; number++) {
                producer.send(new ProducerRecord<byte[], byte[]>("heavy.raw", number % 2, null, new byte[1],
                        List.of(headers))).get();
            }

            List<String> read = new ArrayList<>();
            try (var reader = new TopicReader(cluster, Topic.RAW)) {
                Eventually.holds(() -> {
                    reader.poll(Duration.ofMillis(100)).forEach(each -> read.add(
                            each.source().partition() + "@" + each.source().offset() + " " + each.headers().size()));
                    assertThat(reader.hasCaughtUp()).isTrue();
                });
            }
            assertThat(read).containsExactlyInAnyOrder("0@0 130000", "0@1 130000", "0@2 130000", "1@0 130000",
                    "1@1 130000", "1@2 130000");
        }
    }

    @Test
    void itStartsAndValidatesUnderTheLimitsOfAManagedCluster() throws Exception {
        try (var pipeline = pipeline("managed")) {
            SluiceProcess service = pipeline
                    .run(Map.of("SLUICE_INBOX", "true", "SLUICE_KAFKA_TOPIC_SEGMENT_BYTES", "73400320",
                            "SLUICE_TOPICS_SETTINGS", "raw.retention.ms=86400000 internal.message.timestamp.type="));
            service.awaitReady();
            assertThat(service.err()).contains("The cluster refuses for managed.raw: compression.type=uncompressed"
                    + " (using its default), max.message.bytes=25165824 (using 8388608)");
            assertThat(pipeline.config("managed.raw")).containsEntry("retention.ms", "86400000");
            assertThat(pipeline.config("managed-repeats-changelog")).containsEntry("segment.bytes", "73400320")
                    .containsEntry("message.timestamp.type", "CreateTime").containsEntry("cleanup.policy", "compact");
            String page = Files.readString(Path.of("docs/clusters.md"));
            assertThat(pipeline.admin.listTopics().names().get()).filteredOn(name -> name.matches("managed[.-].*"))
                    .hasSize(10)
                    .allSatisfy(name -> assertThat(page).contains(name.replace("managed", "`sluice") + "`"));

            pipeline.send(SubmissionAvro.write(Extremes.bsv(0, 7_000_000)));
            pipeline.send(SubmissionAvro.write(Extremes.bsv(1, 8_380_000)));
            assertThat(pipeline.outcomes(2)).satisfiesExactly(first -> assertThat(first).isEqualTo("accepted"),
                    second -> assertThat(second).startsWith("LIMIT_EXCEEDED")
                            .contains("changelogs' max.message.bytes"));

            // A Stacks node would send these again for ever after anything but a 200.
            assertThat(pipeline.ask("/new_mempool_tx", "[\"" + "00".repeat(9 << 20) + "\",\"00\"]")).startsWith("200");
            assertThat(pipeline.ask("/new_mempool_tx", "[\"" + "00".repeat(12 << 20) + "\"]")).startsWith("200");
            assertThat(pipeline.outcomes(3).getLast()).startsWith("MALFORMED_TRANSACTION");
            assertThat(pipeline.ask("/metrics", null)).contains("sluice_stacks_dropped_total 2.0");
            assertThat(service.err()).contains("Dropped a transaction from a Stacks node", "Dropped an event");
        }
    }

    @Test
    void anEmbeddedTopologyTakesItsApplicationsTopicSettings() throws Exception {
        try (var pipeline = pipeline("managed2");
                var sluice = EmbeddedSluice.of(Map.of("topic-prefix", "managed2", "topics.partitions", "1", "crypto",
                        "reference", "topics.settings", "accepted.max.message.bytes=4000000"))) {
            var builder = new StreamsBuilder();
            sluice.addTo(builder);
            var config = new Properties();
            config.putAll(Map.of("application.id", "managed2", "bootstrap.servers", broker.address(), "state.dir",
                    folder.resolve("embedded").toString(), "topic.max.message.bytes", "5000000"));
            try (KafkaStreams streams = sluice.streams(builder.build(), config)) {
                streams.start();
                pipeline.send(TestPipeline.valid(0));
                assertThat(pipeline.outcomes(1)).containsExactly("accepted");
            }
            assertThat(pipeline.config("managed2.accepted")).containsEntry("max.message.bytes", "4000000");
            assertThat(pipeline.config("managed2-sluice-repeats-changelog"))
                    .containsEntry("max.message.bytes", "5000000").containsEntry("segment.bytes", "52428800");
        }
    }

    @Test
    void aSettingOfTheUsersIsNeverDropped() {
        Run run = Run.in(Map.of("SLUICE_TOPICS_SETTINGS", "segment.ms=5"), "submit", "examples/bsv.jsonl",
                "--bootstrap-server", broker.address(), "--topic-prefix", "managed3");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("can't create the topic managed3.raw", "segment.ms=5", "not on this plan");
    }

    @Test
    void tasksAreAssignedWithRegardToWhereTheirStateIs() {
        try (var pipeline = pipeline("assignor")) {
            var config = new StreamsConfig(Pipeline.config(pipeline.cluster, folder, "member"));

            assertThat(config.getString(StreamsConfig.TASK_ASSIGNOR_CLASS_CONFIG))
                    .isEqualTo(StickyBalancedAssignor.class.getName());
        }
    }

    /** With many partitions, the broker lists a topic long before it leads all of them. */
    @Test
    void aNewTopicTakesWritesAtTheFirstTry() throws Exception {
        int partitions = 150;
        try (Cluster cluster = Cluster.connect(broker.address(), Settings.defaults(KafkaSettings.ALL)
                .with(Map.of("topic-prefix", "fresh", "topics.partitions", "" + partitions, "connect-timeout", "1m",
                        "kafka.producer.retries", "0", "kafka.producer.enable.idempotence", "false"), "a test"));
                var producer = cluster.clients().producer()) {
            cluster.topics().createMissing(Topic.RAW);
            var written = IntStream.range(0, partitions)
                    .mapToObj(
                            partition -> producer.send(new ProducerRecord<>("fresh.raw", partition, null, new byte[1])))
                    .toList();
            for (Future<?> each : written) {
                assertThat(each).succeedsWithin(SluiceProcess.PATIENCE);
            }
        }
    }

    @Test
    void aServiceWaitsForABrokerThatIsLateAndSaysSo() throws Exception {
        int port;
        SluiceProcess service;
        try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = silent.getLocalPort();
            service = new SluiceProcess(folder, SluiceProcess.light(Map.of()), "dashboard", "--bootstrap-server",
                    "127.0.0.1:" + port, "--http-port", "0");
            service.awaitErr("Waiting up to 300 s for Kafka at");
        }
        try (service; var _ = EmbeddedBroker.start(DataDir.open(folder.resolve("late")), port)) {
            service.awaitErr("The dashboard is ready");
        }
    }

    @Test
    void aFullDiskUnderTheEmbeddedBrokerIsNamed() throws Exception {
        Outside.require(new ProcessBuilder(Outside.requireCommand("unshare").toString(), "-rm", "true").start()
                .waitFor() == 0, "this system allows no private mounts");
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Path err = folder.resolve("disk.err");
        // The small disk exists for this process alone.
        var builder = new ProcessBuilder("unshare", "-rm", "sh", "-c", """
                mount -t tmpfs -o size=16m tmpfs "$0" || exit 9
                (for i in $(seq 1200); do grep -q 'is ready' "$1" && break; sleep 0.1; done
                 cat /dev/zero >"$0/filler" 2>/dev/null) &
                exec ./sluice broker --kafka-port 0 --data-dir "$0"
                """, disk.toString(), err.toString()).redirectError(err.toFile());
        builder.environment().putAll(SluiceProcess.light(Map.of("JAVA_HOME", System.getProperty("java.home"))));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(SluiceProcess.PATIENCE)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(err)).isEqualTo(2);
            assertThat(Files.readString(err)).contains("is ready", "sluice: the disk under " + disk, "is full");
        } finally {
            process.destroyForcibly();
        }
    }
}
