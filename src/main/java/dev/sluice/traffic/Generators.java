package dev.sluice.traffic;

import dev.sluice.chain.accumulate.traffic.AccumulateGenerator;
import dev.sluice.chain.bitcoin.traffic.BitcoinGenerator;
import dev.sluice.chain.ckb.traffic.CkbGenerator;
import dev.sluice.chain.generic.traffic.GenericGenerator;
import dev.sluice.chain.oasis.traffic.OasisGenerator;
import dev.sluice.chain.stacks.traffic.StacksGenerator;
import dev.sluice.core.Reason;
import dev.sluice.spi.TrafficGenerator;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The register of chains that have traffic. Wherever chains are named, no name at all means every chain. */
final class Generators {
    private static final List<TrafficGenerator<?>> ALL = List.of(new CkbGenerator(), BitcoinGenerator.bitcoin(),
            BitcoinGenerator.bsv(), new StacksGenerator(), new OasisGenerator(), new AccumulateGenerator(),
            new GenericGenerator());

    private Generators() {}

    static List<TrafficGenerator<?>> of(Set<String> chains) {
        List<String> known = ALL.stream().map(TrafficGenerator::chain).toList();
        for (String chain : new TreeSet<>(chains)) {
            if (!known.contains(chain)) {
                throw new IllegalArgumentException(
                        "can't make traffic for the chain '" + chain + "'; the chains to choose from are " + known);
            }
        }
        return ALL.stream().filter(generator -> chains.isEmpty() || chains.contains(generator.chain())).toList();
    }

    static List<String> names(Set<String> chains) {
        return of(chains).stream().map(TrafficGenerator::chain).toList();
    }

    static Set<Reason> faults(Set<String> chains) {
        Set<Reason> faults = EnumSet.noneOf(Reason.class);
        of(chains).forEach(generator -> faults.addAll(generator.faults()));
        return Collections.unmodifiableSet(faults);
    }
}
