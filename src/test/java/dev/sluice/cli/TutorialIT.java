package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Litecoind;
import dev.sluice.testing.Outside;
import dev.sluice.testing.SluiceProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the node tutorial as they are written, with the unpacked archive and from another folder. */
class TutorialIT {
    @Test
    void theTutorialTakesAPaymentToTheMempool(@TempDir Path folder) throws Exception {
        Outside.requireCommand("litecoind");
        String script = Pattern.compile("(?s)```sh\\n(.*?)```").matcher(Files.readString(Path.of("docs/tutorial.md")))
                .results()
                .map(block -> block.group(1)).collect(Collectors.joining());
        Path programs = Files.createDirectory(folder.resolve("opt"));
        String release = "sluice-" + System.getProperty("sluice.version");
        assertThat(new ProcessBuilder("tar", "-xzf", "target/" + release + ".tar.gz", "-C", programs.toString())
                .inheritIO().start().waitFor()).as("'mvn package' has written the archive").isZero();
        Files.createSymbolicLink(folder.resolve("sluice"), programs.resolve(release).resolve("bin/sluice"));
        Path output = folder.resolve("output");
        var builder = new ProcessBuilder("bash", "-c",
                script.replace("19443", String.valueOf(Litecoind.freePort())).replace("8080",
                        String.valueOf(Litecoind.freePort())))
                .directory(folder.toFile()).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().putAll(
                SluiceProcess.light(Map.of("SLUICE_KAFKA_PORT", "0", "JAVA_HOME", System.getProperty("java.home"))));
        Process shell = builder.start();
        try {
            assertThat(shell.waitFor(SluiceProcess.PATIENCE)).as(Files.readString(output)).isTrue();
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }

        assertThat(Files.readString(output)).contains("Sluice is ready", "\"vsize\"", "error code: -26",
                "Sluice: INVALID_SIGNATURE", "1 accepted, 1 rejected");
    }
}
