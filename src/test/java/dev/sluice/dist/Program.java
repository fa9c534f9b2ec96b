package dev.sluice.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Any command, as on a fresh machine: of the tests' variables it gets only the PATH, and their Java as JAVA_HOME. */
final class Program implements AutoCloseable {
    record Result(int exitCode, String out, String err) {}

    private final Process process;
    private final Path out;
    private final Path err;

    /** Starts in the folder, which also gets the files of its output. */
    Program(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        out = Files.createTempFile(folder, "program", ".out");
        err = Files.createTempFile(folder, "program", ".err");
        // Unlike Java, env looks the command up on the PATH that the command gets.
        var builder = new ProcessBuilder(Stream.concat(Stream.of("env"), command.stream()).toList())
                .directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static Result run(Path folder, Map<String, String> environment, List<String> command) {
        try (var program = new Program(folder, environment, command)) {
            return program.await();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The output of a command that must end well and in silence. */
    static String outputOf(Path folder, String... command) {
        Result result = run(folder, Map.of(), List.of(command));
        assertThat(result.err()).isEmpty();
        assertThat(result.exitCode()).isZero();
        return result.out();
    }

    /** Sends SIGTERM, as {@code docker stop} does. */
    Result stop() {
        process.destroy();
        return await();
    }

    String err() {
        return read(err);
    }

    private Result await() {
        try {
            assertThat(process.waitFor(SluiceProcess.PATIENCE)).as("the process ended:%n%s", err()).isTrue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
        return new Result(process.exitValue(), read(out), err());
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
