package dev.sluice.stream;

import dev.sluice.bench.SignedTraffic;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongFunction;

/** The pipeline's rate on a backlog of signed Bitcoin traffic, with the history and without, in alternating rounds. */
public final class HistoryCost {
    private static final int SIGNED = 2_000;
    private static final int BURST = 50_000;
    private static final int WARM_UPS = 3;
    private static final int ROUNDS = 7;

    private HistoryCost() {}

    public static void main(String[] args) throws Exception {
        LongFunction<byte[]> values = PipelineLoad.inRotation(SignedTraffic.of(Set.of("bitcoin"), 0, SIGNED));
        try (var stand = new Stand(List.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow"));
                Subject with = stand.sluice("sluice", PipelineLoad.NO_DUPLICATES);
                Subject without = stand.sluice("plain", PipelineLoad.NO_DUPLICATES + "history.retention=off")) {
            List<Subject> subjects = List.of(with, without);
            double[][] rates = new double[2][ROUNDS];
            double[][] cpuMicros = new double[2][ROUNDS];
            for (int round = -WARM_UPS; round < ROUNDS; round++) {
                for (int i = 0; i < subjects.size(); i++) {
                    Subject subject = subjects.get(i);
                    Duration before = subject.cpuOnceIdle();
                    double rate = 1e6 / subject.burst(BURST, subject.partitions(), values).wallMicros();
                    double micros = (double) subject.cpuOnceIdle().minus(before).toNanos() / 1e3 / BURST;
                    if (round >= 0) {
                        rates[i][round] = rate;
                        cpuMicros[i][round] = micros;
                    }
                }
            }
            System.out.println(
                    "| History | Records a second | Slowest to fastest round | CPU µs a record, until all is indexed |");
            System.out.println("|---|--:|--:|--:|");
            for (int i = 0; i < subjects.size(); i++) {
                Arrays.sort(rates[i]);
                Arrays.sort(cpuMicros[i]);
                System.out.printf(Locale.ROOT, "| %s | %,.0f | %,.0f to %,.0f | %.1f |%n", i == 0 ? "on" : "off",
                        rates[i][ROUNDS / 2], rates[i][0], rates[i][ROUNDS - 1], cpuMicros[i][ROUNDS / 2]);
            }
            System.out.printf(Locale.ROOT, "%nRate with the history, to that without: %.3f%n",
                    rates[0][ROUNDS / 2] / rates[1][ROUNDS / 2]);
        }
    }
}
