package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.spi.Claims;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits, stops and faults as an operator meets them. The tests share a broker, each with topics of its own. */
class OperationIT {
    private static final int PARTITIONS = 4;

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
        admin.close(Duration.ZERO);
        broker.close();
    }

    @Test
    void eachChainsLargestTransactionPassesAsJsonAndOneByteMoreDoesNot() throws Exception {
        List<String> chains = Extremes.chains();
        try (var service = run("large", Map.of("SLUICE_OUTPUT_FORMAT", "json")); Cluster cluster = cluster("large")) {
            service.awaitReady();
            Map<String, Submission> largest = new HashMap<>();
            for (String chain : chains) {
                largest.put(chain, Extremes.largest(chain, 0));
                assertThat(submit("large", largest.get(chain)).exitCode()).isZero();
                // As relays that write JSON themselves do.
                write(cluster, Stream.of(largest.get(chain), Extremes.largest(chain, 1)).map(SubmissionJson::write));
            }
            awaitAnswers(cluster, 3 * chains.size());

            List<PublishedVerdict> accepted = tail("large", "accepted");
            assertThat(accepted).extracting(OperationIT::chain).containsAll(chains);
            assertThat(accepted.stream().filter(answer -> !answer.tx().equals(largest.get(chain(answer)).tx())))
                    .map(OperationIT::chain).as("changed on the way").isEmpty();
            Map<Reason, List<String>> rejected = tail("large", "rejected").stream().collect(Collectors
                    .groupingBy(OperationIT::reason, Collectors.mapping(OperationIT::chain, Collectors.toList())));
            rejected.remove(Reason.DUPLICATE);
            // BSV's size is one of its nodes' own rules.
            assertThat(rejected.remove(Reason.INVALID_TRANSACTION)).containsExactly("bsv");
            assertThat(rejected).containsOnlyKeys(Reason.LIMIT_EXCEEDED);
            assertThat(rejected.get(Reason.LIMIT_EXCEEDED))
                    .containsExactlyInAnyOrderElementsOf(chains.stream().filter(name -> !name.equals("bsv")).toList());
            assertThat(service.err()).doesNotContain("WARN");
        }
    }

    @Test
    void smallTopicsAreReportedAndWhatDoesNotFitCostsOnlyItself() throws Exception {
        createTopic("small.raw", 2_000_000);
        createTopic("small.accepted", 1_000_000);
        createTopic("tiny.rejected", 100_000);
        int room = 1_000_000 - TopicLimits.VERDICT_BYTES;
        try (var service = run("small", Map.of()); Cluster cluster = cluster("small")) {
            service.awaitReady();
            assertThat(service.err()).contains("small.raw has max.message.bytes=2000000",
                    "small.raw takes compressed batches", "small.accepted has max.message.bytes=1000000",
                    "above " + room + " bytes");

            Run submit = submit("small", Extremes.bsv(0, 0), Extremes.bsv(1, 3_000_000), Extremes.bsv(2, 1_500_000),
                    Extremes.bsv(3, room - 100));

            assertThat(submit.exitCode()).isEqualTo(1);
            assertThat(submit.err()).contains("is too large for small.raw", "Wrote 3 transactions", "1 did not fit");
            assertThat(awaitAnswers(cluster, 3)).extracting(OperationIT::reason)
                    .containsExactlyInAnyOrder(null, Reason.LIMIT_EXCEEDED, null);
        }
        Run refused = Run.of("run", "--bootstrap-server", broker.address(), "--topic-prefix", "tiny", "--data-dir",
                folder.resolve("tiny").toString());
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("sluice: the topic tiny.rejected has max.message.bytes=100000");
    }

    /** With {@code -Dsluice.test.costly=N}, N of them under the default timeouts. */
    @Test
    void theCostliestTransactionsNeitherTimeOutNorExhaustTheHeap() throws Exception {
        Integer longRun = Integer.getInteger("sluice.test.costly");
        int costly = longRun == null ? 30 : longRun;
        int cheap = 2_000;
        List<Submission> traffic = new ArrayList<>();
        IntStream.range(0, cheap).forEach(i -> traffic.add(Extremes.bsv(i, 0)));
        for (int i = cheap; i < cheap + costly; i++) {
            traffic.add(Extremes.costliestBsv(i));
            if (i % 10 == 9) {
                traffic.add(Extremes.bsv(costly + i, 9_999_000));
            }
        }
        try (Cluster cluster = cluster("costly")) {
            cluster.topics().createMissing(Topic.values());
            write(cluster, traffic.stream().map(SubmissionAvro::write));
            try (var service = run("costly", longRun != null
                    ? Map.of()
                    : Map.of("SLUICE_KAFKA_PRODUCER_TRANSACTION_TIMEOUT_MS", "10000", "SLUICE_BATCH_TIME", "200ms"))) {
                assertThat(awaitAnswers(cluster, traffic.size())).extracting(OperationIT::reason).containsOnlyNulls();
                assertThat(service.terminate()).isZero();
                assertThat(service.err()).as("none was judged again after an abort")
                        .contains("Stopped. %,d ".formatted(traffic.size()));
            }
        }
    }

    @Test
    void sigtermDrainsAndARestartRemembersAndADeletedTopicEndsIt() throws Exception {
        int records = 20_000;
        try (Cluster cluster = cluster("life")) {
            cluster.topics().createMissing(Topic.values());
            write(cluster, IntStream.range(0, records).mapToObj(i -> SubmissionAvro.write(Extremes.bsv(i, 0))));
            try (var service = run("life", Map.of()); var reader = new TopicReader(cluster, Topic.ACCEPTED)) {
                service.awaitReady();
                awaitAnswers(reader, 1);
                assertThat(service.terminate()).isZero();
            }
            long committed = admin.listConsumerGroupOffsets(Topic.group(cluster.settings()))
                    .partitionsToOffsetAndMetadata().get().entrySet().stream()
                    .filter(entry -> entry.getKey().topic().equals("life.raw"))
                    .map(Map.Entry::getValue).mapToLong(OffsetAndMetadata::offset).sum();
            assertThat(committed).as("stopped under load").isBetween(1L, records - 1L);
            List<PublishedVerdict> drained = tail("life", "accepted");
            assertThat(drained.size()).isEqualTo(committed);

            try (var service = run("life", Map.of());
                    var producer = cluster.clients().producer();
                    var reader = new TopicReader(cluster, Topic.REJECTED)) {
                int partition = drained.getFirst().source().partition();
                int number = (int) drained.getFirst().source().offset() * PARTITIONS + partition;
                producer.send(new ProducerRecord<>("life.raw", partition, null,
                        SubmissionAvro.write(Extremes.bsv(number, 0)))).get();
                assertThat(awaitAnswers(reader, 1)).extracting(OperationIT::reason).containsExactly(Reason.DUPLICATE);

                admin.deleteTopics(List.of("life.raw")).all().get();
                assertDies(service, "life.raw");
            }
        }
    }

    @Test
    void conflictsAreShownAndAnOutageIsLoggedAndAnUnknownPageEndsIt() throws Exception {
        try (Cluster cluster = cluster("rival")) {
            try (var service = run("rival", Map.of("SLUICE_CONNECT_TIMEOUT", "4s"))) {
                service.awaitReady();
                write(cluster, Stream.of(Extremes.stacks(1), Extremes.stacks(2)).map(SubmissionAvro::write));
                awaitAnswers(cluster, 2);

                broker.close();
                try {
                    service.awaitErr("does not answer");
                } finally {
                    broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")),
                            Integer.parseInt(broker.address().substring(broker.address().indexOf(':') + 1)));
                }
                service.awaitErr("answers again");

                write(cluster, Stream.of(Extremes.bsv(7, 1), Extremes.bsv(7, 2)).map(SubmissionAvro::write));
                try (var reader = new TopicReader(cluster, Topic.CONFLICTS)) {
                    await(2, () -> reader.poll(Duration.ofMillis(100)));
                }
                assertThat(service.terminate()).isZero();
                assertThat(service.err()).containsOnlyOnce("does not answer").containsOnlyOnce("answers again");
            }
            String output = "01".repeat(32) + ":7";
            assertThat(client("rival", "", "tail", "conflicts", "--no-follow").out())
                    .contains("stacks  both use 1 nonce", "bsv  both spend 1 output", output);
            assertThat(client("rival", "", "tail", "conflicts", "--no-follow", "--json").out().lines())
                    .map(line -> OutputFormat.readConflict(line.getBytes(UTF_8)).claims().kind())
                    .containsExactlyInAnyOrder(Claims.Kind.NONCE, Claims.Kind.OUTPUT);

            try (var producer = cluster.clients().producer()) {
                producer.send(new ProducerRecord<>(Topic.group(cluster.settings()) + "-repeats-changelog", 0,
                        new byte[Long.BYTES], new byte[]{2, 0, 0, 0, 0, 0, 0, 0, 0})).get();
            }
            try (var service = run("rival", Map.of())) {
                assertDies(service, "a later release may have written it");
            }
        }
    }

    @Test
    void theChangelogGetsNoDeletionOfARecordThatItNeverHeld() throws Exception {
        int records = 400;
        try (var service = run("spared", Map.of()); Cluster cluster = cluster("spared")) {
            service.awaitReady();
            write(cluster, IntStream.range(0, records).mapToObj(i -> SubmissionAvro.write(Extremes.bsv(i, 0))));
            awaitAnswers(cluster, records);
            // One at a time, these get their verdicts before a commit.
            for (int i = records; i < records + 5; i++) {
                write(cluster, Stream.of(SubmissionAvro.write(Extremes.bsv(i, 0))));
                awaitAnswers(cluster, i + 1);
            }
            assertThat(service.terminate()).isZero();

            try (var consumer = cluster.clients().consumer()) {
                String changelog = Topic.group(cluster.settings()) + "-pending-changelog";
                consumer.assign(
                        IntStream.range(0, PARTITIONS).mapToObj(i -> new TopicPartition(changelog, i)).toList());
                consumer.seekToBeginning(consumer.assignment());
                Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
                Set<String> held = new HashSet<>();
                while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                    for (var change : consumer.poll(Duration.ofMillis(100))) {
                        String slot = change.partition() + ":" + Bytes.wrap(change.key());
                        if (change.value() == null) {
                            assertThat(held.remove(slot)).as("slot %s was held", slot).isTrue();
                        } else {
                            held.add(slot);
                        }
                    }
                }
                assertThat(held).isEmpty();
            }
        }
    }

    private static void assertDies(SluiceProcess service, String words) throws Exception {
        assertThat(service.awaitExit()).isEqualTo(2);
        assertThat(service.err()).containsOnlyOnce("sluice: ").doesNotContain("\tat ");
        assertThat(service.err().lines().toList().getLast()).contains(words);
    }

    private static SluiceProcess run(String prefix, Map<String, String> settings) throws IOException {
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("JAVA_OPTS", "-Xmx512m");
        environment.putIfAbsent("SLUICE_CONNECT_TIMEOUT", "1m");
        return new SluiceProcess(folder, prefix.equals("costly") ? environment : SluiceProcess.light(environment),
                "run", "--bootstrap-server", broker.address(), "--topic-prefix",
                prefix, "--data-dir", prefix, "--threads", "2");
    }

    private static Cluster cluster(String prefix) {
        return Cluster.connect(broker.address(),
                Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL).withDefault(KafkaSettings.TOPIC_PREFIX,
                        prefix));
    }

    private static void createTopic(String name, int limit) throws Exception {
        admin.createTopics(List.of(new NewTopic(name, 1, (short) 1).configs(Map.of("max.message.bytes", "" + limit))))
                .all().get();
    }

    /** To each partition in turn. */
    private static void write(Cluster cluster, Stream<byte[]> values) {
        try (var producer = cluster.clients().producer()) {
            int number = 0;
            for (var each = values.iterator(); each.hasNext();) {
                var _ = producer.send(new ProducerRecord<>(cluster.name(Topic.RAW), number++ % PARTITIONS, null,
                        each.next()));
            }
        }
    }

    private static Run client(String prefix, String input, String... arguments) {
        return Run.withInput(input, Stream.concat(Stream.of(arguments),
                Stream.of("--bootstrap-server", broker.address(), "--topic-prefix", prefix)).toArray(String[]::new));
    }

    private static Run submit(String prefix, Submission... submissions) {
        return client(prefix, Stream.of(submissions).map(each -> new String(SubmissionJson.write(each), UTF_8))
                .collect(Collectors.joining("\n")), "submit", "-");
    }

    private static List<PublishedVerdict> tail(String prefix, String topic) {
        return client(prefix, "", "tail", topic, "--json", "--no-follow").out().lines()
                .map(line -> OutputFormat.readVerdict(line.getBytes(UTF_8))).toList();
    }

    private static List<PublishedVerdict> awaitAnswers(Cluster cluster, int count) {
        try (var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED)) {
            return awaitAnswers(reader, count);
        }
    }

    private static List<PublishedVerdict> awaitAnswers(TopicReader reader, int count) {
        return await(count, () -> reader.pollVerdicts(Duration.ofMillis(100)));
    }

    /** Polls until it has at least so many, and fails if nothing comes for long. */
    private static <T> List<T> await(int count, Supplier<List<T>> poll) {
        List<T> all = new ArrayList<>();
        for (Instant last = Instant.now(); all.size() < count;) {
            if (all.addAll(poll.get())) {
                last = Instant.now();
            }
            assertThat(last.plus(SluiceProcess.PATIENCE)).as("waiting with %d of %d", all.size(), count)
                    .isInTheFuture();
        }
        return all;
    }

    private static String chain(PublishedVerdict answer) {
        return answer.verdict().labels().chain();
    }

    private static Reason reason(PublishedVerdict answer) {
        return Validators.reason(answer.verdict());
    }
}
