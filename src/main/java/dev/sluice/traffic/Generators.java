package dev.sluice.traffic;

import dev.sluice.chain.Chains;
import dev.sluice.core.Reason;
import dev.sluice.spi.TrafficGenerator;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Selects the traffic generators of registered chains. An empty set of names selects them all. */
final class Generators {
    private static final List<TrafficGenerator<?>> ALL = Chains.ALL.stream().flatMap(chain -> chain.traffic().stream())
            .toList();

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
