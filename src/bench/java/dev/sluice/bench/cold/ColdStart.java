package dev.sluice.bench.cold;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Times new processes, from the launcher's start, beside those of another build. */
public final class ColdStart {
    public static final String VERIFY = "cold";
    public static final String RUN = "cold-run";
    public static final List<String> GROUPS = List.of(VERIFY, RUN);

    /** A rate is taken over this many seconds, as commits come in bursts. */
    private static final int WINDOW = 3;
    private static final double NEARLY_FULL = 0.8;

    /** This tree, and then the baseline if there is one. */
    private final List<Build> builds = new ArrayList<>();
    private final int rounds;
    private final int runSeconds;

    public ColdStart(Optional<Path> baseline, String javaOptions, boolean quick) {
        builds.add(Build.in(Path.of(""), javaOptions));
        baseline.ifPresent(folder -> builds.add(Build.in(folder, javaOptions)));
        rounds = quick ? 1 : 3;
        runSeconds = quick ? 40 : 60;
    }

    public void print(List<String> groups) throws Exception {
        for (Build build : builds) {
            // A launcher's first start may build the jar, or its cache.
            build.run(Redirect.DISCARD, "--version");
        }
        System.out.println(builds.size() == 1
                ? "\n| A new process | Seconds |\n|---|--:|"
                : "\n| A new process | Seconds | The baseline's | Share of that |\n|---|--:|--:|--:|");
        if (groups.contains(VERIFY)) {
            verify("20,000 SLH-DSA-SHA2-128s transactions", Inputs.slhDsa(20_000), rounds);
            verify("100,000 Oasis transactions", generated("oasis", 100_000), rounds);
            if (Files.exists(Inputs.PUBLIC_BITCOIN)) {
                verify("50,000 public Bitcoin transactions", Inputs.publicBitcoin(50_000), rounds);
            }
            verify("one Bitcoin transaction", generated("bitcoin", 1), 3 * rounds);
        }
        if (groups.contains(RUN)) {
            run();
        }
    }

    /** By the baseline, so that both builds know every kind of lock in it. */
    private Path generated(String chain, int count) throws Exception {
        return Inputs.generated(builds.getLast(), chain, count);
    }

    /** The median of alternating rounds. */
    private void verify(String what, Path file, int times) throws Exception {
        double[][] seconds = new double[builds.size()][times];
        for (int round = 0; round < times; round++) {
            for (int build = 0; build < builds.size(); build++) {
                seconds[build][round] = builds.get(build).run(Redirect.DISCARD, "verify", file.toString());
            }
        }
        row("`verify` on " + what, Arrays.stream(seconds).mapToDouble(ColdStart::median).toArray());
    }

    private void run() throws Exception {
        List<double[]> rates = new ArrayList<>();
        try (var backlog = new Backlog(builds.getFirst(), generated("", 1_000))) {
            for (Build build : builds) {
                long[] committed = backlog.committedEachSecond(build, runSeconds);
                Files.writeString(Build.LOG, "Committed after each second: " + Arrays.toString(committed) + "\n",
                        StandardOpenOption.APPEND);
                rates.add(IntStream.rangeClosed(0, runSeconds - WINDOW)
                        .mapToDouble(from -> (double) (committed[from + WINDOW] - committed[from]) / WINDOW).toArray());
            }
        }
        row("`run` with a backlog of all chains, to four fifths of its full speed",
                rates.stream().mapToDouble(ColdStart::secondsToNearlyFull).toArray());
        row("The same at full speed, for 100,000 transactions",
                rates.stream().mapToDouble(each -> 100_000 / fullSpeed(each)).toArray());
    }

    /** The middle of the first window that is nearly at full speed. */
    private static double secondsToNearlyFull(double[] rates) {
        double nearlyFull = NEARLY_FULL * fullSpeed(rates);
        return Arrays.stream(rates).takeWhile(rate -> rate < nearlyFull).count() + WINDOW / 2.0;
    }

    /** The median rate in the last fifth of the run. */
    private static double fullSpeed(double[] rates) {
        return median(Arrays.copyOfRange(rates, rates.length * 4 / 5, rates.length));
    }

    private static double median(double[] figures) {
        return Arrays.stream(figures).sorted().toArray()[figures.length / 2];
    }

    private static void row(String what, double[] seconds) {
        System.out.printf(Locale.ROOT, "| %s | %.2f |", what, seconds[0]);
        if (seconds.length > 1) {
            System.out.printf(Locale.ROOT, " %.2f | %.0f%% |", seconds[1], 100 * seconds[0] / seconds[1]);
        }
        System.out.println();
    }
}
