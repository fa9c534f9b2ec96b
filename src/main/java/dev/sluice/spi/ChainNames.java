package dev.sluice.spi;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Maps tickers and other aliases to the names of chains. */
public final class ChainNames {
    private final Map<String, String> byAlias = new HashMap<>();

    public ChainNames(List<Chain> chains) {
        chains.forEach(chain -> chain.aliases().forEach(alias -> byAlias.put(alias, chain.name())));
    }

    /** An unknown name comes back in lower case. */
    public String canonical(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        return byAlias.getOrDefault(name, name);
    }
}
