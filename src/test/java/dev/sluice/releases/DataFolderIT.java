package dev.sluice.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.sluice.cli.Run;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DataFolderIT {
    @ParameterizedTest
    @MethodSource("dev.sluice.releases.Release#all")
    void theServiceGoesOnWhereTheReleaseStopped(Release release, @TempDir Path folder) throws Exception {
        Zips.unpack(release.dataFolder(), folder.resolve("sluice-data"));
        try (var service = new SluiceProcess(folder, SluiceProcess.light(WriteFixtures.SETTINGS), "run")) {
            String cluster = service.awaitReady();
            String third = new String(SubmissionJson.write(Payments.paying("third", 60)), UTF_8);
            assertThat(Run.withInput(third, "submit", "--bootstrap-server", cluster, "-").exitCode()).isZero();

            assertThat(tail(cluster, "accepted", 3).map(OutputFormat::readVerdict))
                    .extracting(answer -> answer.verdict().labels().id())
                    .containsExactly("payment", "rival", "third");
            // The third has two rivals, which only the restored store knows.
            assertThat(tail(cluster, "conflicts", 3).map(OutputFormat::readConflict))
                    .extracting(conflict -> conflict.first().txId())
                    .containsExactlyElementsOf(Stream.of(Payments.PAYMENT, Payments.PAYMENT, Payments.RIVAL)
                            .map(each -> Validators.verdict(each).txId()).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("dev.sluice.releases.Release#withGateway")
    void theInboxTheForwarderAndTheHistoryGoOnWhereTheReleaseStopped(Release release, @TempDir Path folder)
            throws Exception {
        Zips.unpack(release.gatewayFolder(), folder.resolve("sluice-data"));
        List<String> sent = new CopyOnWriteArrayList<>();

        try (StandInNode node = Gateway.node(hex -> {
            sent.add(hex);
            return StandInNode.Response.RESULT;
        }); SluiceProcess service = Gateway.run(folder, node)) {
            String cluster = service.awaitReady();
            try (var producer = PlainClients.producer(cluster)) {
                producer.send(Gateway.toInbox(Payments.PAYMENT)).get();
            }

            assertThat(PlainClients.outcomes(PlainClients.verdicts(cluster, "gateway", READ_COMMITTED, 6)))
                    .containsExactly("retried accepted", "taken accepted", "refused accepted",
                            "orphan MISSING_SPENT_OUTPUT", "payment accepted", "child accepted");
            Eventually.holds(() -> assertThat(sent).isNotEmpty());
            URI story = URI.create(service.awaitErr("Dashboard +(\\S+)") + "/dashboard/story?tx="
                    + release.acceptedByGateway("refused").verdict().txId());
            Eventually.holds(() -> assertThat(get(story)).containsOnlyOnce("txn-mempool-conflict"));
            assertThat(service.terminate()).isZero();
            assertThat(service.err()).doesNotContain("rebuilt", "WARN", "ERROR");
            // Only the metadata of the forwarder's commit says that the two after it were done.
            assertThat(sent).containsExactly(release.acceptedByGateway("retried").tx().toHex());
        }
    }

    private static String get(URI address) {
        try (var body = address.toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static Stream<byte[]> tail(String cluster, String topic, int count) {
        return assertTimeoutPreemptively(SluiceProcess.PATIENCE,
                () -> Run.of("tail", topic, "--json", "-n", String.valueOf(count), "--bootstrap-server", cluster))
                .out().lines().map(line -> line.getBytes(UTF_8));
    }
}
