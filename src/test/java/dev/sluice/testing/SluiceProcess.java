package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built jar, started by the launcher as a process of its own. */
public final class SluiceProcess implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path out;
    private final Path err;

    public SluiceProcess(Path folder, String... arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    /** Runs in the folder, which also gets the files of its output. */
    public SluiceProcess(Path folder, Map<String, String> environment, String... arguments) throws IOException {
        this(Path.of("sluice"), folder, environment, arguments);
    }

    /** With another launcher, such as that of an unpacked archive. */
    public SluiceProcess(Path launcher, Path folder, Map<String, String> environment, String... arguments)
            throws IOException {
        out = Files.createTempFile(folder, arguments[0], ".out");
        err = Files.createTempFile(folder, arguments[0], ".err");
        List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** The variables, and those that make a process start with far less work: no vectors, no optimising compiler. */
    public static Map<String, String> light(Map<String, String> environment) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("SLUICE_CRYPTO", "reference");
        all.merge("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC", (given, light) -> given + " " + light);
        return all;
    }

    public OutputStream input() {
        return process.getOutputStream();
    }

    public Path outFile() {
        return out;
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return new String(Files.readAllBytes(err), UTF_8);
    }

    /** Waits until standard error matches, and returns the first group. */
    public String awaitErr(String regex) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            boolean alive = process.isAlive();
            Matcher match = Pattern.compile(regex).matcher(err());
            if (match.find()) {
                return match.group(Math.min(1, match.groupCount()));
            }
            assertThat(alive && Instant.now().isBefore(deadline)).as("waiting for %s in:%n%s", regex, err()).isTrue();
            Thread.sleep(50);
        }
    }

    /** Waits until {@code run} or {@code broker} is ready, and returns its broker's address. */
    public String awaitReady() throws IOException, InterruptedException {
        return awaitErr("(?s)is ready.*?(127\\.0\\.0\\.1:\\d+)\\D");
    }

    public int awaitExit() throws InterruptedException, IOException {
        assertThat(process.waitFor(PATIENCE)).as("the process ended:%n%s", err()).isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit code. */
    public int terminate() throws InterruptedException, IOException {
        process.destroy();
        return awaitExit();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Sends a signal by its name, such as STOP. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor()).isZero();
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
