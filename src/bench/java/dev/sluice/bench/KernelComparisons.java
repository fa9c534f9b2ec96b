package dev.sluice.bench;

import dev.sluice.crypto.NativePeer;
import dev.sluice.crypto.ed25519.Ed25519Benchmark;
import dev.sluice.crypto.secp256k1.Secp256k1Benchmark;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SlhDsaBenchmark;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The rows for signature verification. A native peer that is not installed has no rows. */
final class KernelComparisons {
    private static final String BOUNCY_CASTLE = "Bouncy Castle";

    private final List<Comparison> rows = new ArrayList<>();

    private KernelComparisons() {}

    static List<Comparison> all() {
        var table = new KernelComparisons();
        var headline = EnumSet.of(ParameterSet.SHA2_128S, ParameterSet.SHAKE_128S);
        table.addSlhDsa("slh-dsa", headline, true);
        table.addSlhDsa("slh-dsa-others", EnumSet.complementOf(headline), false);
        table.addEd25519();
        table.addSecp256k1();
        table.addSecp256k1Chains();
        return table.rows;
    }

    private void addSlhDsa(String group, Set<ParameterSet> sets, boolean alsoLone) {
        var run = new KernelRun(SlhDsaBenchmark.class, sets.stream().map(ParameterSet::name).toList());
        for (ParameterSet set : sets) {
            for (String peer : peers(NativePeer.OPENSSL)) {
                Measure theirs = run.of(set + " " + peer);
                rows.add(new Comparison(group, set.label() + ", batches of 16", run.of(set + " batch"), peer, theirs));
                if (alsoLone) {
                    rows.add(new Comparison(group, set.label() + ", a lone signature", run.of(set + " lone"), peer,
                            theirs));
                }
            }
        }
    }

    private void addEd25519() {
        var run = new KernelRun(Ed25519Benchmark.class, List.of());
        for (String mix : List.of("all valid", "1% bad", "half bad", "without the cofactor", "a lone signature")) {
            String what = (mix.contains("lone") ? "Ed25519, " : "Ed25519, batches of 256, ") + mix;
            for (String peer : peers(NativePeer.values())) {
                rows.add(new Comparison("ed25519", what, run.of(mix), peer, run.of(peer)));
            }
        }
    }

    private void addSecp256k1() {
        var run = new KernelRun(Secp256k1Benchmark.class, List.of());
        for (String mix : List.of("ECDSA", "BIP-340", "BIP-340, 1% bad", "BIP-340, half bad", "key recovery")) {
            rows.add(new Comparison("secp256k1", "secp256k1, batches of 256, " + mix, run.of(mix), "libsecp256k1",
                    run.of("bare " + mix.replaceFirst(",.*", ""))));
        }
    }

    private void addSecp256k1Chains() {
        List<String> chains = List.of("bitcoin", "bsv", "stacks", "ckb");
        var run = new KernelRun(Secp256k1ChainsBenchmark.class, chains);
        for (String chain : chains) {
            for (String way : List.of("on vectors", "one by one")) {
                rows.add(new Comparison("secp256k1-chains", "Public `" + chain + "` transactions, " + way,
                        run.of(chain + " " + way), "their bare libsecp256k1 calls", run.of(chain + " bare"),
                        List.of(Secp256k1ChainsBenchmark.cases(chain))));
            }
        }
    }

    private static List<String> peers(NativePeer... natives) {
        return Stream.concat(Stream.of(natives).filter(NativePeer::isInstalled).map(NativePeer::label),
                Stream.of(BOUNCY_CASTLE)).toList();
    }
}
