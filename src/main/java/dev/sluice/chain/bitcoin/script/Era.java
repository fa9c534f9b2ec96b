package dev.sluice.chain.bitcoin.script;

/** The BSV upgrade under which an output was created, which decides the rules for its script. */
public enum Era {
    BEFORE_GENESIS, GENESIS, CHRONICLE
}
