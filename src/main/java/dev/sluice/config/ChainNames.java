package dev.sluice.config;

import java.util.Locale;
import java.util.Map;

/** The other names that people know the chains by. */
public final class ChainNames {
    private static final Map<String, String> ALIASES = Map.of("btc", "bitcoin", "xbt", "bitcoin", "bitcoinsv", "bsv",
            "bitcoin-sv", "bsv", "bitcoin sv", "bsv", "nervos", "ckb", "stx", "stacks", "rose", "oasis",
            "acme", "accumulate");

    private ChainNames() {}

    /** Sluice's name for a ticker, or a name in any case. An unknown name comes back in lower case. */
    public static String canonical(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        return ALIASES.getOrDefault(name, name);
    }
}
