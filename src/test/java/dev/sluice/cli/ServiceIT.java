package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Outside;
import dev.sluice.testing.SluiceProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One {@code sluice run} on its embedded broker, used as relays and operators use it. */
class ServiceIT {
    @TempDir
    static Path folder;

    private static SluiceProcess service;
    private static String address;

    @BeforeAll
    static void start() throws Exception {
        service = new SluiceProcess(folder, "run", "--kafka-port", "0", "--output-format", "json");
        address = service.awaitReady();
    }

    @AfterAll
    static void stopsCleanlyAndKeepsItsData() throws Exception {
        try (SluiceProcess first = service) {
            String before = tail("rejected");
            assertThat(first.terminate()).isZero();
            assertThat(first.err().lines()).as("no flood of logs").hasSizeLessThan(45)
                    .noneMatch(l -> l.contains("WARN"));

            try (var again = new SluiceProcess(folder, "broker", "--kafka-port", "0")) {
                address = again.awaitReady();
                assertThat(tail("rejected").lines()).containsExactlyInAnyOrderElementsOf(before.lines().toList());
            }
        }
    }

    private static String tail(String topic) {
        Run run = Run.of("tail", topic, "--json", "--no-follow", "--bootstrap-server", address);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.out();
    }

    private static List<PublishedVerdict> awaitAnswers(Predicate<PublishedVerdict> wanted, int count) {
        try (Cluster cluster = Cluster.connect(address, Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL));
                var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED)) {
            List<PublishedVerdict> answers = new ArrayList<>();
            Instant deadline = Instant.now().plus(SluiceProcess.PATIENCE);
            while (answers.size() < count && Instant.now().isBefore(deadline)) {
                reader.pollVerdicts(Duration.ofMillis(100)).stream().filter(wanted).forEach(answers::add);
            }
            assertThat(answers).hasSize(count);
            return answers;
        }
    }

    @Test
    void theSharedCasesWrittenByKcatGetTheirVerdicts() throws Exception {
        Outside.requireCommand("kcat");
        Map<String, Cases.Case> cases = Cases.of("ckb").stream()
                .collect(Collectors.toMap(each -> each.submission().id(), each -> each));
        Path file = Files.write(folder.resolve("cases.jsonl"), cases.values().stream().map(Cases.Case::json).toList());

        Process kcat = new ProcessBuilder("kcat", "-P", "-b", address, "-t", "sluice.raw", "-X",
                "message.max.bytes=25000000", "-l", file.toString()).redirectErrorStream(true).start();
        assertThat(kcat.getInputStream()).isEmpty();

        List<PublishedVerdict> answers = awaitAnswers(answer -> cases.containsKey(answer.verdict().labels().id()),
                cases.size());
        assertThat(answers).extracting(answer -> answer.verdict().labels().id()).doesNotHaveDuplicates();
        assertThat(answers)
                .allMatch(answer -> cases.get(answer.verdict().labels().id()).expect().isMetBy(answer.verdict()));
    }

    @Test
    void whatIsSubmittedGetsTheVerdictThatVerifyGives() {
        String traffic = Run.of("generate", "-n", "24", "--seed", "77").out();
        List<Verdict> expected = Run.withInput(traffic, "verify", "--json", "-").out().lines()
                .map(line -> OutputFormat.readVerdict(line.getBytes(UTF_8)).verdict())
                .toList();

        Run submit = Run.withInput(traffic + "oops\n", "submit", "-", "--bootstrap-server", address);

        assertThat(submit.exitCode()).isEqualTo(1);
        assertThat(submit.err()).contains("standard input:25", "Wrote 24 transactions");
        assertThat(awaitAnswers(answer -> String.valueOf(answer.verdict().labels().id()).contains("-77-"), 24))
                .extracting(PublishedVerdict::verdict)
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(Run.of("tail", "rejected", "-n", "2", "--bootstrap-server", address).out()).hasLineCount(4);
    }

    @Test
    void aSecondBrokerOnTheSameFolderIsRefused() {
        assertThat(Run.of("broker", "--kafka-port", "0", "--data-dir", folder.resolve("sluice-data").toString()).err())
                .hasLineCount(1)
                .contains("another Sluice runs its broker");
    }

    @Test
    void aMissingTopicIsNamed() {
        assertThat(Run.of("tail", "accepted", "--topic-prefix", "nope", "--bootstrap-server", address).err())
                .contains("there is no topic nope.accepted", "'sluice run' creates it");
        assertThat(Run.of("tail", "refused", "--topic-prefix", "nope", "--bootstrap-server", address).err())
                .contains("there is no topic nope.refused", "'sluice forward' creates it");
    }
}
