package dev.sluice.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.sluice.cli.Run;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Validators;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DataFolderIT {
    @ParameterizedTest
    @MethodSource("dev.sluice.releases.Release#all")
    void theServiceGoesOnWhereTheReleaseStopped(Release release, @TempDir Path folder) throws Exception {
        try (FileSystem zip = FileSystems.newFileSystem(release.dataFolder())) {
            WriteFixtures.copy(zip.getPath("/"), folder.resolve("sluice-data"));
        }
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

    private static Stream<byte[]> tail(String cluster, String topic, int count) {
        return assertTimeoutPreemptively(SluiceProcess.PATIENCE,
                () -> Run.of("tail", topic, "--json", "-n", String.valueOf(count), "--bootstrap-server", cluster))
                .out().lines().map(line -> line.getBytes(UTF_8));
    }
}
