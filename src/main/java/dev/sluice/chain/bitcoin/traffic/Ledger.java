package dev.sluice.chain.bitcoin.traffic;

/** The two chains that share a transaction format. */
public enum Ledger {
    BITCOIN("bitcoin", 2),
    /** Version 1, as later versions are exempt from the rules on surplus signatures and high S. */
    BSV("bsv", 1);

    private final String chain;
    private final int version;

    Ledger(String chain, int version) {
        this.chain = chain;
        this.version = version;
    }

    String chain() {
        return chain;
    }

    int version() {
        return version;
    }
}
