package dev.sluice.chain.bitcoin.script;

/** The age of a BSV output, which decides what its script means. */
public enum Era {
    BEFORE_GENESIS, GENESIS, CHRONICLE
}
