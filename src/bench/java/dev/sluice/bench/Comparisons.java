package dev.sluice.bench;

import dev.sluice.bench.MixesBenchmark.Blend;
import dev.sluice.cli.FilesBenchmark;
import dev.sluice.traffic.bitcoin.InputsBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Every row of the table. */
final class Comparisons {

    private Comparisons() {}

    static List<Comparison> all() {
        List<Comparison> rows = new ArrayList<>(KernelComparisons.all());
        rows.add(new Comparison("threads", "`Validator` on CKB traffic, two threads",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 2), "one thread",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 1)));
        rows.add(new Comparison("threads", "Two one-thread callers side by side: the machine's ceiling",
                Measure.of(ValidatorBenchmark.class, "twoCallers", "threads", 1), "one thread",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 1)));
        rows.add(new Comparison("oasis", "An Oasis payment, all but its signature",
                new JmhMeasure(OasisBenchmark.class, "allButTheSignature", Map.of()), "its signature in Bouncy Castle",
                new JmhMeasure(OasisBenchmark.class, "bouncyCastle", Map.of())));
        rows.add(tenTimesTheInputs("Segwit v0", InputsBenchmark.Digest.SEGWIT_V0));
        rows.add(tenTimesTheInputs("Taproot", InputsBenchmark.Digest.TAPROOT));
        rows.add(tenTimesTheInputs("BSV", InputsBenchmark.Digest.FORKID));
        Measure verify = Measure.of(FilesBenchmark.class, "verify", "threads", 2);
        rows.add(new Comparison("files", "`verify` on JSON Lines, two threads", verify, "the `Validator` alone",
                Measure.of(FilesBenchmark.class, "validator", "threads", 2)));
        rows.add(new Comparison("files", "The same", verify, "one thread",
                Measure.of(FilesBenchmark.class, "verify", "threads", 1)));
        rows.add(new Comparison("files", "`replay` on an archive, two threads",
                Measure.of(FilesBenchmark.class, "replay", "threads", 2),
                "`verify`", verify));

        rows.add(mix("Two thirds repeats", Blend.TWO_THIRDS_REPEATS));
        rows.add(mix("One third invalid", Blend.ONE_THIRD_INVALID));
        rows.add(mix("One transaction of " + MixesBenchmark.ENORMOUS_INPUTS + " inputs in " + MixesBenchmark.RECORDS,
                Blend.ONE_ENORMOUS));
        return rows;
    }

    private static Comparison mix(String what, Blend blend) {
        return new Comparison("mixes", what, Measure.of(MixesBenchmark.class, "sift", "blend", blend), "all valid",
                Measure.of(MixesBenchmark.class, "sift", "blend", Blend.VALID));
    }

    private static Comparison tenTimesTheInputs(String what, InputsBenchmark.Digest digest) {
        return new Comparison("inputs", what + ", one input of 200", input(digest, 200), "one input of 20",
                input(digest, 20));
    }

    private static Measure input(InputsBenchmark.Digest digest, int inputs) {
        return new JmhMeasure(InputsBenchmark.class, "validate",
                Map.of("digest", digest.name(), "inputs", String.valueOf(inputs)));
    }

}
