package dev.sluice.bench.pipeline;

import dev.sluice.bench.SignedTraffic;
import dev.sluice.bench.pipeline.Subject.Cost;
import dev.sluice.bench.pipeline.Subject.Latency;
import dev.sluice.core.Submission;
import dev.sluice.pipeline.Extremes;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.Outside;
import dev.sluice.traffic.Traffic;
import dev.sluice.traffic.bitcoin.InputsBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What an operator sees: real processes on a real broker, each beside a peer that is measured in turn with it. */
public final class PipelineBenchmark {
    public static final List<String> GROUPS = List.of("load", "limits", "node", "costly", "rates", "history");

    /** Signing is slow, so transactions come round again. The window forgets them first, so each is verified. */
    private static final String SHORT_WINDOW = "repeats.window=1ms\n";
    private static final String NO_HISTORY = "history.retention=off\n";
    /** Odd, so that each partition gets them all. */
    private static final int SIGNED = 2_001;
    private static final int ROUNDS = 5;
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration WARM_UP = Duration.ofSeconds(60);
    private static final int COSTLY = 120;
    private static final int MANY_INPUTS = 5_000;
    /** A backlog of large transactions repeats none, as a copy that is queued beside its original is a duplicate. */
    private static final int LARGE = 10;

    private final Stand stand;
    private final Subject sluice;
    private final Subject peer;
    /** This build, and then the baseline if there is one. */
    private final List<Subject> builds;
    private final LongFunction<byte[]> bitcoin = signed("bitcoin");

    private PipelineBenchmark(Stand stand, Subject sluice, Subject peer, Subject baseline) throws IOException {
        this.stand = stand;
        this.sluice = sluice;
        this.peer = peer;
        this.builds = baseline == null ? List.of(sluice) : List.of(sluice, baseline);
    }

    /** {@code baselineTree} is another release's source tree, or null. The groups run in the order given. */
    public static void run(List<String> groups, List<String> jvmOptions, Path baselineTree) throws Exception {
        try (var stand = new Stand(jvmOptions);
                Subject sluice = stand.sluice(Path.of("."), "sluice", SHORT_WINDOW + NO_HISTORY);
                Subject peer = stand.passThrough();
                Subject baseline = baselineTree == null ? null : stand.sluice(baselineTree, "baseline", SHORT_WINDOW)) {
            var benchmark = new PipelineBenchmark(stand, sluice, peer, baseline);
            for (Subject each : benchmark.builds) {
                warmUp(each, benchmark.bitcoin, WARM_UP);
            }
            warmUp(peer, benchmark.bitcoin, WARM_UP.dividedBy(6));
            for (String group : groups) {
                switch (group) {
                    case "rates" -> benchmark.rates();
                    case "limits" -> benchmark.limits();
                    case "node" -> benchmark.besideNode();
                    case "load" -> benchmark.load();
                    case "history" -> benchmark.history();
                    case "costly" -> benchmark.costly();
                    default -> throw new IllegalArgumentException("no group '" + group + "' among " + GROUPS);
                }
            }
        }
    }

    private void limits() {
        header("One thread for the whole cluster", "Transactions a second");
        row("the search for conflicts | %,.0f", ClusterLimits.conflictSearch());
        ClusterLimits.verdictReading(sluice.cluster());
        row("reading every verdict | %,.0f", ClusterLimits.verdictReading(sluice.cluster()));
    }

    private void rates() throws Exception {
        header("Traffic", "Bytes", "Verdicts a second", "CPU µs each", "A pass-through's records a second");
        for (String chain : Traffic.chains()) {
            rate(chain, signed(chain));
        }
        rate("unsigned", serial -> SubmissionAvro.write(Extremes.bsv((int) serial, 200)));
    }

    private void rate(String name, LongFunction<byte[]> values) throws Exception {
        int records = warmUp(sluice, values, WARM_UP.dividedBy(5));
        var rounds = Rounds.of(List.of(sluice, peer), 3, each -> each.burst(records, each.partitions(), values));
        row("%s | %,.0f | %s | %.0f | %,.0f", name,
                LongStream.range(0, SIGNED).map(serial -> values.apply(serial).length).average().orElseThrow(),
                rounds.spread(0, Cost::perSecond, "%,.0f"), rounds.median(0, Cost::cpuMicros),
                rounds.median(1, Cost::perSecond));
    }

    private void besideNode() throws Exception {
        if (Outside.findCommand("litecoind").isEmpty()) {
            System.out.println("\nNo litecoind is installed, so the rate beside a node is left out.");
            return;
        }
        try (var node = new NodeRate(stand.folder(), SIGNED * ROUNDS)) {
            LongFunction<byte[]> values = inRotation(node.payments());
            int records = warmUp(sluice, values, WARM_UP.dividedBy(10));
            var rounds = Rounds.of(List.of(sluice), ROUNDS,
                    each -> new double[]{each.burst(records, each.partitions(), values).perSecond(),
                            node.test(SIGNED)});
            header("The same P2WPKH payments", "A second");
            row("Sluice, committed verdicts | %s", rounds.spread(0, rates -> rates[0], "%,.0f"));
            row("litecoind, testmempoolaccept | %s", rounds.spread(0, rates -> rates[1], "%,.0f"));
        }
    }

    private void load() throws Exception {
        // In a shorter round, the first fetch and the last commit would count as idle time.
        int records = 3 * warmUp(sluice, bitcoin, ROUND);
        var busy = Rounds.of(builds, ROUNDS, each -> each.burst(records, 1, bitcoin));
        header("One busy partition", "Verdicts a second", "CPU µs each", "Cores", "Cores with the broker");
        for (int i = 0; i < builds.size(); i++) {
            row("%s | %s | %.0f | %.2f | %s", name(i), busy.spread(i, Cost::perSecond, "%,.0f"),
                    busy.median(i, Cost::cpuMicros), busy.median(i, Cost::cores),
                    busy.spread(i, Cost::coresWithBroker, "%.2f"));
        }

        double perSecond = busy.median(0, Cost::perSecond) / 2;
        List<Subject> all = Stream.concat(builds.stream(), Stream.of(peer)).toList();
        // A steady trickle takes other paths than a backlog, and the JVMs must compile those too.
        Rounds.of(all, 1, each -> each.latency(perSecond, WARM_UP.dividedBy(2), bitcoin));
        var latency = Rounds.of(all, 2 * ROUNDS - 1, each -> each.latency(perSecond, ROUND.multipliedBy(2), bitcoin));
        header(String.format(Locale.ROOT, "At half that load, %,.0f a second", perSecond), "Median ms", "p99 ms");
        for (int i = 0; i < all.size(); i++) {
            row("%s | %.0f | %s", i < builds.size() ? name(i) : "a pass-through", latency.median(i, Latency::median),
                    latency.spread(i, Latency::p99, "%.0f"));
        }
    }

    /** Both processes are new, so that they have compiled the same code. */
    private void history() throws Exception {
        try (Subject with = stand.sluice(Path.of("."), "indexed", SHORT_WINDOW);
                Subject without = stand.sluice(Path.of("."), "plain", SHORT_WINDOW + NO_HISTORY)) {
            int records = warmUp(without, bitcoin, WARM_UP);
            warmUp(with, bitcoin, WARM_UP);
            var rounds = Rounds.of(List.of(with, without), 2 * ROUNDS - 1,
                    each -> each.burst(records, each.partitions(), bitcoin));
            header("History", "Verdicts a second");
            row("on | %s", rounds.spread(0, Cost::perSecond, "%,.0f"));
            row("off | %s", rounds.spread(1, Cost::perSecond, "%,.0f"));
        }
    }

    private void costly() throws Exception {
        LongFunction<byte[]> large = inRotation(IntStream.range(0, LARGE)
                .mapToObj(index -> InputsBenchmark.transaction(InputsBenchmark.Digest.FORKID, MANY_INPUTS, index))
                .toList());
        Rounds.of(builds, 3, each -> each.burst(LARGE, 1, large));
        var inARow = Rounds.of(builds, 3, each -> each.burst(LARGE, 1, large));
        var lone = Rounds.of(builds, ROUNDS, each -> each.burst(1, 1, large));
        header("One transaction of 5,000 inputs", "Milliseconds to its verdict", "Cores, for ten in turn");
        for (int i = 0; i < builds.size(); i++) {
            row("%s | %s | %.2f", name(i), lone.spread(i, cost -> 1e3 * cost.seconds(), "%.0f"),
                    inARow.median(i, Cost::cores));
        }

        var beside = Rounds.of(builds, 1, each -> each.besideBacklog(COSTLY,
                serial -> SubmissionAvro.write(Extremes.costliestBsv((int) serial)), bitcoin));
        header("Beside " + COSTLY + " costly transactions", "A small one waits, s", "They take, s");
        for (int i = 0; i < builds.size(); i++) {
            row("%s | %.2f | %.1f", name(i), beside.median(i, times -> times[0]), beside.median(i, times -> times[1]));
        }
    }

    /** Returns how many records it works off in a round's time. */
    private static int warmUp(Subject subject, LongFunction<byte[]> values, Duration time) throws Exception {
        int records = SIGNED;
        for (Instant end = Instant.now().plus(time); Instant.now().isBefore(end) || records == SIGNED;) {
            double perSecond = subject.burst(records, subject.partitions(), values).perSecond();
            records = (int) Math.clamp(perSecond * ROUND.toSeconds(), SIGNED + 1, 200_000);
        }
        subject.awaitIdle();
        return records;
    }

    private static LongFunction<byte[]> signed(String chain) throws IOException {
        return inRotation(SignedTraffic.of(Set.of(chain), 0, SIGNED));
    }

    private static LongFunction<byte[]> inRotation(List<Submission> signed) {
        List<byte[]> values = signed.stream().map(SubmissionAvro::write).toList();
        return serial -> values.get((int) (serial % values.size()));
    }

    private static String name(int build) {
        return build == 0 ? "this build" : "the baseline";
    }

    private static void header(String... columns) {
        System.out.printf("%n| %s |%n|---|%s%n", String.join(" | ", columns), "--:|".repeat(columns.length - 1));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void row(String format, Object... figures) {
        System.out.println("| " + String.format(Locale.ROOT, format, figures) + " |");
    }
}
