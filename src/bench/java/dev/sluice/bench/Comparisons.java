package dev.sluice.bench;

import dev.sluice.cli.FilesBenchmark;

import dev.sluice.crypto.ed25519.Ed25519Benchmark;
import dev.sluice.crypto.ed25519.Ed25519Benchmark.Mix;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SlhDsaBenchmark;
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
        rows.add(new Comparison("oasis", "An Oasis payment, all but its signature",
                new Measure(OasisBenchmark.class, "allButTheSignature", Map.of()), "its signature in Bouncy Castle",
                new Measure(OasisBenchmark.class, "bouncyCastle", Map.of())));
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
        return rows;
    }

    /** Bouncy Castle has one equation, which takes as long to fail as to hold, so one peer serves every mix. */
    private static Comparison ed25519(String group, String what, String method, Mix mix) {
        return new Comparison(group, "Ed25519, " + what, Measure.of(Ed25519Benchmark.class, method, "mix", mix),
                BOUNCY_CASTLE, Measure.of(Ed25519Benchmark.class, "bouncyCastle", "mix", Mix.VALID));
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
        return new Measure(InputsBenchmark.class, "validate",
                Map.of("digest", digest.name(), "inputs", String.valueOf(inputs)));
    }

    private static Measure slhDsa(String method, ParameterSet set) {
        return Measure.of(SlhDsaBenchmark.class, method, "set", set);
    }
}
