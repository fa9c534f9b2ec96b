package dev.sluice.traffic;

import dev.sluice.core.Reason;
import java.util.List;
import java.util.Set;
/**
 * What traffic is made of. An impossible mix is an {@link IllegalArgumentException}.
 *
 * @param chains empty for all
 * @param faultRate the share of samples that have a fault, from 0 to 1
 * @param faults empty for all that the chains can have
 */
public record Mix(Set<String> chains, double faultRate, Set<Reason> faults) {
    public Mix {
        chains = Set.copyOf(chains);
        faults = Set.copyOf(faults);
        if (!(faultRate >= 0 && faultRate <= 1)) {
            throw new IllegalArgumentException("the fault rate must be from 0 to 1, not " + faultRate);
        }
        Set<Reason> possible = Generators.faults(chains);
        List<Reason> impossible = faults.stream().filter(fault -> !possible.contains(fault)).sorted().toList();
        if (!impossible.isEmpty()) {
            throw new IllegalArgumentException("can't make " + impossible + " for " + Generators.names(chains)
                    + "; the faults to choose from are " + possible);
        }
    }
}
