package dev.sluice.bench;

import dev.sluice.bench.MixesBenchmark.Blend;
import dev.sluice.cli.FilesBenchmark;
import dev.sluice.stream.PipelineCpu;
import dev.sluice.stream.PipelineLoad;
import dev.sluice.stream.UnsignedBenchmark;
import dev.sluice.stream.UnsignedBenchmark.Size;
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
        rows.addAll(pipeline());
        rows.add(mix("Two thirds repeats", Blend.TWO_THIRDS_REPEATS));
        rows.add(mix("One third invalid", Blend.ONE_THIRD_INVALID));
        rows.add(mix("One transaction of " + MixesBenchmark.ENORMOUS_INPUTS + " inputs in " + MixesBenchmark.RECORDS,
                Blend.ONE_ENORMOUS));
        return rows;
    }

    private static List<Comparison> pipeline() {
        var ours = new Trial<>(PipelineCpu::ofSluice);
        var peer = new Trial<>(PipelineCpu::ofPassThrough);
        var load = new Trial<>(PipelineLoad::measure);
        return List.of(
                new Comparison("pipeline", "The pipeline's CPU for a record of 300 B", ours.figure(PipelineCpu::small),
                        "the `Validator`'s and 4 times a pass-through's",
                        unsigned(Size.SMALL).plus(4, peer.figure(PipelineCpu::small))),
                new Comparison("pipeline", "The same", ours.figure(PipelineCpu::small), "a pass-through's",
                        peer.figure(PipelineCpu::small)),
                new Comparison("pipeline", "The pipeline's CPU for a record of 8 KB", ours.figure(PipelineCpu::large),
                        "the `Validator`'s and 2 times a pass-through's",
                        unsigned(Size.LARGE).plus(2, peer.figure(PipelineCpu::large))),
                new Comparison("pipeline", "The same", ours.figure(PipelineCpu::large), "a pass-through's",
                        peer.figure(PipelineCpu::large)),
                new Comparison("pipeline", "A Bitcoin transaction on one busy partition",
                        load.figure(PipelineLoad::busyWall), "its CPU, which gives the cores used",
                        load.figure(PipelineLoad::busyCpu)),
                new Comparison("pipeline", "The same", load.figure(PipelineLoad::busyWall),
                        "its CPU and the broker's, on the same cores",
                        load.figure(PipelineLoad::busyCpuWithBroker)),
                new Comparison("pipeline", "p99 from produce to committed verdict, at half load",
                        load.figure(PipelineLoad::p99), "a pass-through's", load.figure(PipelineLoad::passThroughP99)));
    }

    private static Measure unsigned(Size size) {
        return Measure.of(UnsignedBenchmark.class, "validate", "size", size);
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
