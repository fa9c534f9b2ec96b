package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One instance in a 512 MB heap at full rate: its memory and disk must not grow with the records that it has seen. */
public final class Soak {
    private static final long RECORDS = 500_000;
    private static final int TIMES = 10;
    /** What grows with the records doubles from one half of a run to the next. */
    private static final double MOST_GROWTH = 1.5;
    private static final String LOGS = "kafka/broker/logs";

    private enum Gauge {
        HEAP, RSS, STATE, CHANGELOGS, REPARTITION
    }

    private final Rig rig;
    private final SluiceProcess instance;

    private Soak(Rig rig, Map<String, String> environment) throws Exception {
        this.rig = rig;
        this.instance = rig.instance("a", environment);
        instance.awaitReady();
    }

    public static void main(String[] args) throws Exception {
        String argument = args.length == 0 ? Long.toString(RECORDS) : String.join(" ", args);
        if (!argument.matches("--mixed|[1-9]\\d{5,11}")) {
            System.err.println("usage: tools/soak [RECORDS | --mixed], with 100000 records or more");
            System.exit(2);
        }
        boolean passed = true;
        try (var rig = new Rig(false)) {
            if (argument.equals("--mixed")) {
                // The same signed transactions come round again, and must be verified each time.
                new Soak(rig, Map.of("SLUICE_REPEATS_WINDOW", "off")).measureMixed();
            } else {
                passed = new Soak(rig,
                        Map.of("SLUICE_REPEATS_WINDOW", "5s", "SLUICE_CONFLICTS_WINDOW", "5s", "SLUICE_HISTORY_SIZE",
                                "128MiB"))
                        .staysLevel(Long.parseLong(argument));
            }
        }
        System.exit(passed ? 0 : 1);
    }

    private boolean staysLevel(long records) throws Exception {
        List<Map<Gauge, Long>> samples = new ArrayList<>();
        Instant start = Instant.now();
        System.out.printf("%6s %12s%s   (MiB)%n", "s", "records", row(Gauge::name));
        long done = 0;
        try (var flood = new Flood(rig, coin -> SubmissionAvro.write(Unsigned.spend(coin, 1)))) {
            for (int step = 1; step <= 2 * TIMES; step++) {
                done = flood.until(records * step / 2);
                Map<Gauge, Long> sample = sample();
                samples.add(sample);
                System.out.printf("%6d %,12d%s%n", Duration.between(start, Instant.now()).toSeconds(), done,
                        row(gauge -> mebibytes(sample.get(gauge))));
            }
        }
        printCosts(done, cpu());
        assertThat(instance.terminate()).as("the exit code after:%n%s", instance.err()).isZero();

        List<Map<Gauge, Long>> early = samples.subList(0, TIMES);
        List<Map<Gauge, Long>> late = samples.subList(TIMES, samples.size());
        System.out.printf("%19s%s%n", "peak, first half", row(gauge -> mebibytes(peak(early, gauge))));
        System.out.printf("%19s%s%n", "peak, second half", row(gauge -> mebibytes(peak(late, gauge))));
        List<Gauge> grown = Arrays.stream(Gauge.values())
                .filter(gauge -> peak(late, gauge) > MOST_GROWTH * peak(early, gauge)).toList();
        System.out.println(grown.isEmpty() ? "Level." : "FAILED: still growing: " + grown);
        return grown.isEmpty();
    }

    private void measureMixed() throws Exception {
        List<byte[]> signed = Workload.signed(1_000).stream().map(SubmissionAvro::write).toList();
        try (var flood = new Flood(rig, index -> signed.get((int) (index % signed.size())))) {
            long warm = flood.until(60_000);
            Duration warming = cpu();
            long done = flood.until(warm + 40_000);
            System.out.printf("After %,d records to warm up: %,d records for each CPU second%n", warm,
                    (done - warm) * 1000 / cpu().minus(warming).toMillis());
            printCosts(done, cpu());
        }
    }

    private void printCosts(long records, Duration cpu) {
        System.out.printf(
                "From the start: %,d records for each CPU second; for each record %,d bytes raw, %,d of verdict%n",
                records * 1000 / cpu.toMillis(), rig.bytes(LOGS, "sluice\\.raw-.*") / records,
                rig.bytes(LOGS, "sluice\\.(accepted|rejected)-.*") / records);
    }

    private Duration cpu() {
        return instance.handle().info().totalCpuDuration().orElseThrow();
    }

    private Map<Gauge, Long> sample() throws IOException {
        String pid = Long.toString(instance.handle().pid());
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return Map.of(
                // First, because a full collection may hand memory back.
                Gauge.RSS, lastNumber("ps", "-o", "rss=", "-p", pid) << 10,
                // It collects the garbage, and ends with the total of live bytes.
                Gauge.HEAP, lastNumber(jcmd, pid, "GC.class_histogram"),
                Gauge.STATE, rig.bytes("a", ".*"),
                Gauge.CHANGELOGS, rig.bytes(LOGS, ".*-changelog-.*"),
                Gauge.REPARTITION, rig.bytes(LOGS, ".*-repartition-.*"));
    }

    private static long lastNumber(String... command) throws IOException {
        try (InputStream out = new ProcessBuilder(command).start().getInputStream()) {
            String text = new String(out.readAllBytes(), UTF_8).strip();
            return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
        }
    }

    private static long peak(List<Map<Gauge, Long>> samples, Gauge gauge) {
        return samples.stream().mapToLong(sample -> sample.get(gauge)).max().orElseThrow();
    }

    private static String mebibytes(long bytes) {
        return "%.1f".formatted(bytes / (double) (1 << 20));
    }

    private static String row(Function<Gauge, String> cell) {
        return Arrays.stream(Gauge.values()).map(gauge -> "%13s".formatted(cell.apply(gauge).toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining());
    }
}
