package dev.sluice.cli.option;

import dev.sluice.chain.Chains;
import dev.sluice.config.SettingException;
import dev.sluice.core.Reason;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The traffic that {@code generate} and {@code demo} make. */
public final class TrafficOptions {
    @Option(names = {"-n", "--count"}, paramLabel = "N", converter = CountConverter.class,
            description = "How many transactions. Default: ${DEFAULT-VALUE}.")
    public long count = 100;

    @Option(names = "--seed", paramLabel = "N",
            description = "The same seed gives the same transactions. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(names = "--chain", split = ",", paramLabel = "CHAIN", description = "The chains to mix. Default: all.")
    List<String> chains = new ArrayList<>();

    @Option(names = "--fault-rate", paramLabel = "SHARE",
            description = "The share of faulty transactions, from 0 to 1. Default: ${DEFAULT-VALUE}.")
    double faultRate = 0.25;

    @Option(names = "--fault", split = ",", paramLabel = "REASON",
            description = "The faults to include, named by their rejection reasons. Default: all.")
    List<Reason> faults = new ArrayList<>();

    public Traffic traffic() {
        try {
            Set<String> names = chains.stream().map(Chains::canonicalName).collect(Collectors.toSet());
            return new Traffic(seed, new Mix(names, faultRate, Set.copyOf(faults)));
        } catch (IllegalArgumentException e) {
            throw new SettingException(String.valueOf(e.getMessage()));
        }
    }
}
