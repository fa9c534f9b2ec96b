package dev.sluice.bench;

import dev.sluice.bench.MixesBenchmark.Blend;
import dev.sluice.cli.FilesBenchmark;

import dev.sluice.crypto.ed25519.Ed25519Benchmark;
import dev.sluice.crypto.ed25519.Ed25519Benchmark.Mix;
import dev.sluice.crypto.secp256k1.LanesBenchmark;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SlhDsaBenchmark;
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
    private static final String BOUNCY_CASTLE = "Bouncy Castle";

    private Comparisons() {}

    static List<Comparison> all() {
        List<Comparison> rows = new ArrayList<>();
        for (ParameterSet set : ParameterSet.values()) {
            boolean headline = set == ParameterSet.SHA2_128S || set == ParameterSet.SHAKE_128S;
            rows.add(new Comparison(headline ? "slh-dsa" : "slh-dsa-others", set.label(), slhDsa("batch", set),
                    BOUNCY_CASTLE, slhDsa("bouncyCastle", set)));
        }
        for (ParameterSet set : List.of(ParameterSet.SHA2_128S, ParameterSet.SHAKE_128S)) {
            rows.add(new Comparison("slh-dsa-lone", set.label() + ", a lone signature", slhDsa("lone", set),
                    "its batch", slhDsa("batch", set)));
        }
        rows.add(ed25519("ed25519", "batches of 256, all valid", "batch", Mix.VALID));
        rows.add(ed25519("ed25519", "batches of 256, 1% bad", "batch", Mix.ONE_PERCENT_BAD));
        rows.add(ed25519("ed25519", "batches of 256, half bad", "batch", Mix.HALF_BAD));
        rows.add(ed25519("ed25519", "batches of 256, without the cofactor", "batch", Mix.COFACTORLESS));
        rows.add(ed25519("ed25519-lone", "a lone signature", "lone", Mix.VALID));
        rows.add(ed25519("ed25519-lone", "a lone signature without the cofactor", "lone", Mix.COFACTORLESS));
        rows.add(new Comparison("threads", "`Validator` on CKB traffic, two threads",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 2), "one thread",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 1)));
        rows.add(new Comparison("threads", "Two one-thread callers side by side: the machine's ceiling",
                Measure.of(ValidatorBenchmark.class, "twoCallers", "threads", 1), "one thread",
                Measure.of(ValidatorBenchmark.class, "validate", "threads", 1)));
        rows.add(againstBareCalls("bitcoin", "Public Bitcoin transactions"));
        rows.add(againstBareCalls("bsv", "Public BSV transactions"));
        rows.add(againstBareCalls("stacks", "Public Stacks transactions"));
        rows.add(againstBareCalls("ckb", "Public CKB transactions under secp256k1 locks"));
        rows.add(inLanes("ECDSA", LanesBenchmark.Kind.ECDSA));
        rows.add(inLanes("BIP-340", LanesBenchmark.Kind.SCHNORR));
        rows.add(inLanes("key recovery", LanesBenchmark.Kind.RECOVERY));
        rows.add(wholeInLanes("bitcoin", "Public Bitcoin transactions"));
        rows.add(wholeInLanes("bsv", "Public BSV transactions"));
        rows.add(wholeInLanes("stacks", "Public Stacks transactions"));
        rows.add(wholeInLanes("ckb", "Public CKB transactions under secp256k1 locks"));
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

    /** Bouncy Castle has one equation, which takes as long to fail as to hold, so one peer serves every mix. */
    private static Comparison ed25519(String group, String what, String method, Mix mix) {
        return new Comparison(group, "Ed25519, " + what, Measure.of(Ed25519Benchmark.class, method, "mix", mix),
                BOUNCY_CASTLE, Measure.of(Ed25519Benchmark.class, "bouncyCastle", "mix", Mix.VALID));
    }

    private static Comparison inLanes(String what, LanesBenchmark.Kind kind) {
        return new Comparison("secp256k1-lanes", "secp256k1 " + what + ", batches of 256",
                Measure.of(LanesBenchmark.class, "batch", "kind", kind), "bare libsecp256k1",
                Measure.of(LanesBenchmark.class, "bare", "kind", kind));
    }

    private static Comparison wholeInLanes(String chain, String what) {
        return new Comparison("secp256k1-lanes", what + ", on vectors",
                Measure.of(Secp256k1ChainsBenchmark.class, "wholeInLanes", "chain", chain),
                "their bare libsecp256k1 calls", Measure.of(Secp256k1ChainsBenchmark.class, "bare", "chain", chain),
                List.of(Secp256k1ChainsBenchmark.cases(chain)));
    }

    private static Comparison againstBareCalls(String chain, String what) {
        return new Comparison("secp256k1", what, Measure.of(Secp256k1ChainsBenchmark.class, "whole", "chain", chain),
                "their bare libsecp256k1 calls", Measure.of(Secp256k1ChainsBenchmark.class, "bare", "chain", chain),
                List.of(Secp256k1ChainsBenchmark.cases(chain)));
    }

    private static Comparison tenTimesTheInputs(String what, InputsBenchmark.Digest digest) {
        return new Comparison("inputs", what + ", one input of 200", input(digest, 200), "one input of 20",
                input(digest, 20));
    }

    private static Measure input(InputsBenchmark.Digest digest, int inputs) {
        return new JmhMeasure(InputsBenchmark.class, "validate",
                Map.of("digest", digest.name(), "inputs", String.valueOf(inputs)));
    }

    private static Measure slhDsa(String method, ParameterSet set) {
        return Measure.of(SlhDsaBenchmark.class, method, "set", set);
    }
}
