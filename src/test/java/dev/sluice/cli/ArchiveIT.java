package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Submitter;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.pipeline.Pipeline;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Lifetime;
import dev.sluice.terminal.Terminal;
import dev.sluice.testing.Samples;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Validators;
import dev.sluice.traffic.Sample;
import dev.sluice.traffic.Traffic;
import dev.sluice.validation.BatchValidator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Traffic that a real pipeline judged, archived and replayed. */
class ArchiveIT {
    private static final int GARBAGE = 6_000;

    @TempDir
    static Path folder;
    private static EmbeddedBroker broker;
    private static Cluster cluster;
    private static Admin admin;
    private static List<Submission> traffic;
    private static int records;

    @BeforeAll
    static void judgeTraffic() throws Exception {
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("data")), 0);
        admin = Admin.create(Map.of("bootstrap.servers", broker.address()));
        // Verdicts of several raw partitions share one, as on topics that an operator made.
        admin.createTopics(
                List.of(new NewTopic("sluice.rejected", 2, (short) 1).configs(Map.of("max.message.bytes", "25165824"))))
                .all().get();
        cluster = Cluster.connect(broker.address(), Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL));
        traffic = Traffic.chains().stream().flatMap(chain -> Samples.of(chain).stream()).map(Sample::submission)
                .toList();
        records = GARBAGE + 2 * traffic.size();
        try (var validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.reference(), 1);
                var _ = Pipeline.start(cluster, DataDir.open(folder.resolve("data")), validator, null,
                        new CompletableFuture<>(), _ -> {});
                var producer = cluster.clients().producer();
                var submitter = new Submitter(cluster, validator::txIdOf);
                var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED)) {
            for (int i = 0; i < GARBAGE; i++) {
                var garbage = new ProducerRecord<>("sluice.raw", 2 * (i % 2), new byte[]{7},
                        i == 0 ? null : new byte[]{1});
                garbage.headers().add("trace", null);
                var _ = producer.send(garbage);
            }
            producer.flush();
            traffic.forEach(submitter::send);
            traffic.forEach(submitter::send);
            submitter.flush();
            Instant deadline = Instant.now().plus(SluiceProcess.PATIENCE);
            for (int seen = 0; seen < records; seen += reader.poll(Duration.ofMillis(100)).size()) {
                assertThat(deadline).isInTheFuture();
            }
        }
        assertThat(run("archive", path("all")).out())
                .isEqualToIgnoringNewLines("Saved %,d records to %s".formatted(records, path("all")));
    }

    @AfterAll
    static void stop() {
        admin.close(Duration.ZERO);
        cluster.close();
        broker.close();
    }

    private static String path(String name) {
        return folder.resolve(name).toString();
    }

    private static Run run(String... arguments) {
        return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-server", broker.address()))
                .toArray(String[]::new));
    }

    private static JsonNode replay(int exitCode, String... arguments) throws IOException {
        Run run = run(Stream.concat(Stream.of("replay", "--json"), Stream.of(arguments)).toArray(String[]::new));
        assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
        JsonNode report = Json.tree(run.out().getBytes(UTF_8));
        assertThat(report.path("judged")).isEqualTo(report.path("read"));
        return report;
    }

    @Test
    void theSamePolicyChangesNothingFromAnArchiveOrLiveAndLeavesNoTrace() throws Exception {
        var groups = admin.listGroups().all().get();
        var offsets = admin.listConsumerGroupOffsets("sluice").partitionsToOffsetAndMetadata().get();

        for (JsonNode report : List.of(replay(0, path("all")), replay(0))) {
            assertThat(report.path("read").asInt()).isEqualTo(records);
            assertThat(report.path("withoutRecordedVerdict").asInt()).isZero();
            assertThat(report.path("totals").findValuesAsText("outcome")).contains("accepted", "DUPLICATE",
                    "SURPLUS_SIGNATURES");
        }
        assertThat(admin.listGroups().all().get()).hasSameSizeAs(groups);
        assertThat(admin.listConsumerGroupOffsets("sluice").partitionsToOffsetAndMetadata().get()).isEqualTo(offsets);
    }

    @Test
    void denyingOneKeyChangesExactlyWhatItSigned() throws IOException {
        Bytes key = Validators.verdict(Samples.good("stacks").getFirst()).locks().getFirst().keys().stream()
                .filter(each -> each.status() == KeyStatus.VALID).findFirst().orElseThrow().key();
        List<String> signed = Validators.verdicts(traffic, Map.of()).stream().filter(Verdict::isAccepted)
                .filter(verdict -> verdict.locks().stream().flatMap(lock -> lock.keys().stream())
                        .anyMatch(each -> each.key().equals(key) && each.status() == KeyStatus.VALID))
                .flatMap(verdict -> Stream.of("accepted", "DUPLICATE")
                        .map(before -> verdict.labels().id() + " " + before))
                .toList();
        Files.writeString(folder.resolve("deny"), "denied-keys=" + key);

        JsonNode changes = replay(1, path("all"), "--config", path("deny")).path("changes");

        assertThat(changes).map(change -> change.path("id").asText() + " " + change.path("before").asText())
                .containsExactlyInAnyOrderElementsOf(signed);
        assertThat(changes.findValuesAsText("after")).containsOnly("FORBIDDEN_KEY");
    }

    @Test
    void avrosOwnReaderFindsEachRecordWholeWithItsVerdict() throws IOException {
        try (var reader = new DataFileReader<GenericRecord>(
                folder.resolve("all/partition-0-000000000000.avro").toFile(),
                new GenericDatumReader<>())) {
            GenericRecord first = reader.next();

            assertThat(first.get("raw").toString()).contains("\"offset\": 0", "\"key\": \"\\u0007\"",
                    "\"headers\": [{\"name\": \"trace\", \"value\": null}], \"value\": null");
            assertThat(first.get("verdict").toString()).contains("MALFORMED_RECORD");
        }
    }

    @Test
    void aRangeDeepInTheTopicFindsItsVerdicts() throws IOException {
        JsonNode report = replay(0, "--partition", "2", "--from-offset", "2500", "--to-offset", "2600");

        assertThat(report.path("read").asInt()).isEqualTo(100);
        assertThat(report.path("withoutRecordedVerdict").asInt()).isZero();
        assertThat(replay(0, "--to", "1h").path("read").asInt()).isZero();
        assertThat(replay(0, "--from", "1h", "--to", "now").path("read").asInt()).isEqualTo(records);
    }

    @Test
    void anAbsentPartIsNamedAndThenResumed() throws IOException {
        run("archive", path("some"), "--to-offset", "10");
        Files.delete(folder.resolve("some/partition-2-000000000000.avro"));

        assertThat(run("replay", path("some")).out()).contains("Read 30 records",
                "Missing: partition 2, offsets 0 to 9");
        assertThat(run("archive", path("some"), "--to-offset", "20").err()).contains("holds another range");
        assertThat(run("archive", path("some")).out()).contains("Saved 10 more records");
        assertThat(replay(0, path("some")).path("read").asInt()).isEqualTo(40);
    }

    @Test
    void intoRunsAPipelineOfItsOwnAndWhatRetentionTakesIsNamed() throws Exception {
        Run into = run("replay", path("all"), "--into", "copy", "--speed", "20", "--http-port", "0", "--crypto",
                "reference");
        assertThat(into.exitCode()).as(into.err()).isZero();
        long accepted = Validators.verdicts(traffic, Map.of()).stream().filter(Verdict::isAccepted).count();
        assertThat(into.out()).contains("Sent %,d records to copy.raw".formatted(records),
                ": " + accepted + " accepted");

        admin.deleteRecords(Map.of(new TopicPartition("copy.raw", 0), RecordsToDelete.beforeOffset(50))).all().get();
        Run archive = run("archive", path("eaten"), "--topic-prefix", "copy", "--from-offset", "20");

        assertThat(archive.exitCode()).isEqualTo(3);
        assertThat(archive.out()).contains("Missing: partition 0, offsets 20 to 49: removed by retention");
        assertThat(replay(3, path("eaten")).path("missing").toString())
                .contains("\"firstOffset\":20,\"lastOffset\":49");
    }

    @Test
    void intoPassesOverWhatDoesNotFitAndStopsReadingOnASignal() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
            admin.createTopics(List.of(new NewTopic("stopped.raw", 1, (short) 1)
                    .configs(Map.of("max.message.bytes", "400000")))).all().get();
        }
        int lines = 100_000;
        var lifetime = new Lifetime();
        lifetime.finish(0);
        String text = "{\"chain\":\"ckb\",\"tx\":\"" + "00".repeat(500_000) + "\"}\n"
                + "{\"chain\":\"ckb\",\"tx\":\"00\"}\n".repeat(lines);
        var in = new ByteArrayInputStream(text.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                if (pos > count / 2) {
                    var _ = lifetime.stopAndAwaitExitCode();
                }
                return super.read(target, offset, length);
            }
        };
        var out = new ByteArrayOutputStream();
        var terminal = new Terminal(in, out, out, Map.of(), false);

        int exitCode = Cli.run(new String[]{"replay", "-", "--into", "stopped", "--http-port", "0", "--threads", "1",
                "--crypto", "reference", "--bootstrap-server", broker.address()}, terminal, lifetime);

        assertThat(out.toString(UTF_8)).contains("records to stopped.raw; 1 did not fit");
        assertThat(exitCode).isEqualTo(ExitCode.PART_MISSING);
        assertThat(in.available()).isPositive();
    }
}
