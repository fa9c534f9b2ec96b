package dev.sluice.traffic;

import dev.sluice.core.Reason;
import dev.sluice.traffic.accumulate.AccumulateGenerator;
import dev.sluice.traffic.bitcoin.BitcoinGenerator;
import dev.sluice.traffic.ckb.CkbGenerator;
import dev.sluice.traffic.generic.GenericGenerator;
import dev.sluice.traffic.oasis.OasisGenerator;
import dev.sluice.traffic.spi.Generator;
import dev.sluice.traffic.stacks.StacksGenerator;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
/** The register of chains that have traffic. Wherever chains are named, no name at all means every chain. */
final class Generators {
    private static final List<Generator<?>> ALL = List.of(new CkbGenerator(), BitcoinGenerator.bitcoin(),
            BitcoinGenerator.bsv(), new StacksGenerator(), new OasisGenerator(), new AccumulateGenerator(),
            new GenericGenerator());

    private Generators() {}

    static List<Generator<?>> of(Set<String> chains) {
        List<String> known = ALL.stream().map(Generator::chain).toList();
        for (String chain : new TreeSet<>(chains)) {
            if (!known.contains(chain)) {
                throw new IllegalArgumentException(
                        "can't make traffic for the chain '" + chain + "'; the chains to choose from are " + known);
            }
        }
        return ALL.stream().filter(generator -> chains.isEmpty() || chains.contains(generator.chain())).toList();
    }

    static List<String> names(Set<String> chains) {
        return of(chains).stream().map(Generator::chain).toList();
    }

    static Set<Reason> faults(Set<String> chains) {
        Set<Reason> faults = EnumSet.noneOf(Reason.class);
        of(chains).forEach(generator -> faults.addAll(generator.faults()));
        return Collections.unmodifiableSet(faults);
    }
}
