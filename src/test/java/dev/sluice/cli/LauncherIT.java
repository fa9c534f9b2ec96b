package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.SluiceProcess;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
    @TempDir
    Path folder;

    @Test
    void theDemoEndsByItselfWithASummaryAndLeavesNothingBehind() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (var demo = new SluiceProcess(folder, Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary), "demo")) {
            assertThat(demo.awaitExit()).as(demo.err()).isZero();
            assertThat(demo.out()).contains("100 transactions: 75 accepted, 25 rejected")
                    .containsPattern("SURPLUS_SIGNATURES +\\d")
                    .containsPattern("MISSING_REQUIRED_KEY +\\d");
            assertThat(demo.err()).doesNotContain("WARN", "ERROR", "Exception");
        }
        assertThat(folder.resolve("sluice-data")).doesNotExist();
        assertThat(temporary).isDirectoryNotContaining("glob:**/sluice-demo*");
    }

    @Test
    void verifyStreamsFarMoreThanItsHeapHolds() throws Exception {
        byte[] line = ("{\"chain\":\"ckb\",\"tx\":\"" + "ab".repeat(50_000) + "\"}\n").getBytes(UTF_8);
        try (var verify = new SluiceProcess(folder, Map.of("JAVA_OPTS", "-Xmx64m"), "verify", "--json", "--threads",
                "2", "-")) {
            try (OutputStream input = verify.input()) {
                for (int i = 0; i < 5_000; i++) {
                    input.write(line);
                }
            }
            assertThat(verify.awaitExit()).isEqualTo(1);
            assertThat(verify.out()).hasLineCount(5_000);
            assertThat(verify.err()).isEmpty();
        }
    }

    @Test
    void verifyAnswersALineWithoutWaitingForTheNext() throws Exception {
        try (var verify = new SluiceProcess(folder, "verify", "--json", "-")) {
            verify.input().write("{\"id\":\"first\"}\n".getBytes(UTF_8));
            verify.input().flush();
            Instant deadline = Instant.now().plus(SluiceProcess.PATIENCE);
            while (verify.out().isEmpty() && Instant.now().isBefore(deadline)) {
                Thread.sleep(20);
            }
            assertThat(verify.out()).contains("\"id\":\"first\"");
        }
    }

    @Test
    void everyLineOfTheJavaOptionsCounts() throws Exception {
        try (var version = new SluiceProcess(folder, Map.of("JAVA_OPTS", "-XX:+PrintCommandLineFlags\n-Xmx64m\n"),
                "--version")) {
            assertThat(version.awaitExit()).isZero();
            assertThat(version.out()).contains("-XX:MaxHeapSize=67108864");
        }
    }

    @Test
    void withoutTheJdkItSaysWhatToInstall() throws Exception {
        Path launcher = Files.copy(Path.of("sluice"), folder.resolve("sluice"));
        Path finder = Files.copy(Path.of("tools/find-jdk"),
                Files.createDirectory(folder.resolve("tools")).resolve("find-jdk"));
        Files.writeString(finder, Files.readString(finder).replace("JAVA_VERSION=\"25", "JAVA_VERSION=\"none"));

        Process process = new ProcessBuilder("bash", launcher.toString(), "demo").start();

        assertThat(process.getErrorStream()).asString(UTF_8).hasLineCount(1).contains("needs JDK 25: install one");
        assertThat(process.waitFor()).isEqualTo(2);
    }
}
