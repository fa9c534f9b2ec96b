package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Jazzer on targets, each in a JVM of its own: {@code tools/fuzz [SECONDS] [TARGET...]}. */
public final class Fuzzer {
    private static final int MOST_BYTES = 32_768;
    // Jazzer reads every class on the path as it starts, and no parser needs these.
    private static final Pattern UNUSED_JAR = Pattern
            .compile(
                    "(kafka(?!-clients)|scala|rocksdb|archunit|assertj|byte-buddy|junit|jmh|commons-math|picocli).*\\.jar");

    /** The edges are those of Sluice's code and the target's own. */
    record Outcome(boolean clean, long executions, long edges, String log) {}

    private Fuzzer() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> names = new ArrayList<>(List.of(args));
        String seconds = !names.isEmpty() && names.getFirst().matches("[1-9]\\d{0,8}") ? names.removeFirst() : "45";
        List<Target> targets;
        try {
            targets = names.isEmpty() ? Targets.EACH : names.stream().map(Targets::named).toList();
        } catch (IllegalArgumentException e) {
            System.err.println("fuzz: " + e.getMessage());
            System.exit(2);
            return;
        }
        boolean clean = true;
        for (Target target : targets) {
            Path folder = Path.of("target", "fuzz", target.name());
            Outcome outcome = run(target, folder, "-max_total_time=" + seconds);
            System.out.printf("%-14s %,11d executions %,7d edges  %s%n", target.name(), outcome.executions(),
                    outcome.edges(), outcome.clean() ? "no finding" : "FAILED: see " + folder.resolve("log"));
            clean &= outcome.clean();
        }
        System.exit(clean ? 0 : 1);
    }

    /** The folder gets the log, the input of any finding, and a corpus that the next run starts from. */
    static Outcome run(Target target, Path folder, String... options) throws IOException, InterruptedException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        Path seeds = Files.createDirectories(folder.resolve("seeds"));
        int count = 0;
        for (byte[] seed : target.seeds().get().filter(each -> each.length <= MOST_BYTES).toList()) {
            Files.write(seeds.resolve("%05d".formatted(count++)), seed);
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx512m", "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1", "-XX:-OmitStackTraceInFastThrow", "-XX:+EnableDynamicAgentLoading",
                "--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow",
                "-cp", classPath(), "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + JazzerEntry.class.getName(), "--target_args=" + target.name() + " " + seeds,
                "--instrumentation_includes=dev.sluice.**", "--custom_hook_includes=dev.sluice.**",
                "--reproducer_path=" + folder, "-artifact_prefix=" + folder + "/", "-max_len=" + MOST_BYTES,
                "-timeout=10", "-print_final_stats=1",
                // The heap's limit bounds memory. Linux starts a child's peak RSS at its parent's, which may be large.
                "-rss_limit_mb=0"));
        command.addAll(List.of(options));
        command.addAll(List.of(corpus.toString(), seeds.toString()));
        Path logFile = folder.resolve("log");
        Process jazzer = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(logFile.toFile()).start();
        try {
            boolean endedWell = jazzer.waitFor() == 0;
            String log = Files.readString(logFile, ISO_8859_1);
            // Jazzer carries on, blind, past a class that it can't instrument.
            return new Outcome(endedWell && !log.contains("Failed to instrument"),
                    last("number_of_executed_units: (\\d+)", log), last(" cov: (\\d+)", log), log);
        } finally {
            jazzer.destroyForcibly();
        }
    }

    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !UNUSED_JAR.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static long last(String regex, String log) {
        return Pattern.compile(regex).matcher(log).results().map(match -> Long.parseLong(match.group(1)))
                .reduce(0L, (_, later) -> later);
    }
}
