package dev.sluice.validation;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The settings that make up a policy: those common to all chains, and each chain's own. */
public final class PolicySettings {
    /** No policy admits a larger transaction, so that every accepted record fits its topic, as JSON too. */
    public static final int LARGEST_TX_BYTES = 10 << 20;

    static final String ALL = "all";
    static final Setting<Integer> MAX_TX_BYTES = new Setting<>("limits.tx-bytes", ValueType.size(1, LARGEST_TX_BYTES),
            "10MiB", "The largest transaction of any chain. A chain's own limit also applies.");

    /** The settings of any later chain are additions, so registering it keeps the fingerprints in stored data. */
    private static final Set<String> CHAINS_OF_FIRST_RELEASE = Set.of("ckb", "bitcoin", "bsv", "stacks", "oasis",
            "accumulate", "generic");

    private PolicySettings() {}

    public static List<Setting<?>> of(List<Chain> chains) {
        List<Setting<?>> settings = new ArrayList<>(
                List.of(enabledChains(chains), SignerRules.DENIED_KEYS, SignerRules.ALLOWED_SCHEMES, MAX_TX_BYTES));
        for (Chain chain : chains) {
            boolean isAddition = !CHAINS_OF_FIRST_RELEASE.contains(chain.name());
            Stream.concat(Stream.of(enabledNetworks(chain)), chain.settings().stream())
                    .forEach(setting -> settings.add(isAddition ? setting.asAddition() : setting));
        }
        return List.copyOf(settings);
    }

    static Setting<Set<String>> enabledChains(List<Chain> chains) {
        List<String> names = Stream.concat(Stream.of(ALL), chains.stream().map(Chain::name)).toList();
        ValueType<String> exact = ValueType.oneOf(names, name -> name);
        var chain = new ValueType<>(exact.parser().compose(new ChainNames(chains)::canonical), exact.printer());
        return new Setting<>("chains", chain.set(), ALL, "The chains to validate.");
    }

    static Setting<Set<String>> enabledNetworks(Chain chain) {
        ValueType<String> network = new ValueType<>(text -> {
            String name = text.toLowerCase(Locale.ROOT);
            if (!name.equals(ALL) && !chain.hasNetwork(name)) {
                throw new IllegalArgumentException(
                        "expected all, or a network of " + chain.name() + " such as mainnet");
            }
            return name;
        }, name -> name);
        return new Setting<>(chain.name() + ".networks", network.set(), ALL, "The chain's networks to validate.");
    }

    static boolean includes(Set<String> names, String name) {
        return names.contains(ALL) || names.contains(name);
    }
}
