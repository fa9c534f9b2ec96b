package dev.sluice.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
/** Runs each benchmark beside its peer, and prints a Markdown table of their ratios. */
public final class Suite {
    private Suite() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> groups = new ArrayList<>(List.of(args));
        boolean quick = groups.remove("--quick");
        List<String> jvmOptions = new ArrayList<>(List.of("--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        if (groups.remove("--avx2")) {
            jvmOptions.add("-XX:UseAVX=2");
        }
        List<String> known = Stream
                .concat(Comparisons.all().stream().map(Comparison::group).distinct(), Stream.of(ColdStart.GROUP))
                .toList();
        if (!known.containsAll(groups)) {
            System.err.println("usage: tools/bench [--avx2] [--quick] [" + String.join("|", known) + "]...");
            System.exit(2);
        }

        if (!groups.equals(List.of(ColdStart.GROUP))) {
            printRatios(groups, jvmOptions, quick);
        }
        if (groups.isEmpty() || groups.contains(ColdStart.GROUP)) {
            ColdStart.printTable(jvmOptions);
        }
    }

    private static void printRatios(List<String> groups, List<String> jvmOptions, boolean quick) {
        Map<Measure, Double> measured = new HashMap<>();
        System.out.println("| What | µs | Peer | Its µs | Times as fast |\n|---|--:|---|--:|--:|");
        for (Comparison row : Comparisons.all()) {
            if (!groups.isEmpty() && !groups.contains(row.group())) {
                continue;
            }
            if (!row.missing().isEmpty()) {
                System.out.printf("| %s | | not measured, for lack of %s | | |%n", row.what(), row.missing());
            } else {
                double ours = measured.computeIfAbsent(row.ours(), measure -> measure.micros(jvmOptions, quick));
                double peer = measured.computeIfAbsent(row.peer(), measure -> measure.micros(jvmOptions, quick));
                System.out.printf(Locale.ROOT, "| %s | %.1f | %s | %.1f | %.2f |%n", row.what(), ours, row.peerName(),
                        peer, peer / ours);
            }
        }
    }
}
