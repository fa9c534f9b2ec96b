package dev.sluice.bench;

import dev.sluice.bench.cold.ColdStart;
import dev.sluice.bench.pipeline.PipelineBenchmark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs each benchmark beside its peer, and prints a Markdown table of their ratios. */
public final class Suite {
    private static final String AVX2 = "-XX:UseAVX=2";

    private Suite() {}

    public static void main(String[] args) throws Exception {
        List<String> groups = new ArrayList<>(List.of(args));
        boolean quick = groups.remove("--quick");
        List<String> jvmOptions = new ArrayList<>(List.of("--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        boolean avx2 = groups.remove("--avx2");
        if (avx2) {
            jvmOptions.add(AVX2);
        }
        Optional<Path> baseline = takeBaseline(groups);
        List<String> ratios = Comparisons.all().stream().map(Comparison::group).distinct().toList();
        List<String> known = Stream.of(ratios, PipelineBenchmark.GROUPS, ColdStart.GROUPS).flatMap(List::stream)
                .toList();
        if (!known.containsAll(groups)) {
            System.err.println(
                    "usage: tools/bench [--avx2] [--quick] [--baseline DIR] [" + String.join("|", known) + "]...");
            System.exit(2);
        }

        if (groups.isEmpty()) {
            groups = known;
        }
        if (groups.stream().anyMatch(ratios::contains)) {
            printRatios(groups, jvmOptions, quick);
        }
        List<String> ofPipeline = groups.stream().filter(PipelineBenchmark.GROUPS::contains).toList();
        if (!ofPipeline.isEmpty()) {
            PipelineBenchmark.run(ofPipeline, avx2 ? List.of(AVX2) : List.of(), baseline.orElse(null));
        }
        if (groups.stream().anyMatch(ColdStart.GROUPS::contains)) {
            new ColdStart(baseline, avx2 ? AVX2 : "", quick).print(groups);
        }
    }

    /** Removes {@code --baseline DIR} from the arguments. Without its folder, it stays and is refused. */
    private static Optional<Path> takeBaseline(List<String> arguments) {
        int at = arguments.indexOf("--baseline");
        if (at < 0 || at == arguments.size() - 1) {
            return Optional.empty();
        }
        arguments.remove(at);
        return Optional.of(Path.of(arguments.remove(at)));
    }

    private static void printRatios(List<String> groups, List<String> jvmOptions, boolean quick) {
        Map<Measure, Double> measured = new HashMap<>();
        System.out.println("| What | µs | Peer | Its µs | Times as fast |\n|---|--:|---|--:|--:|");
        for (Comparison row : Comparisons.all()) {
            if (!groups.contains(row.group())) {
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
