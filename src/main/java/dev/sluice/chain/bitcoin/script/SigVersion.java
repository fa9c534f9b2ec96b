package dev.sluice.chain.bitcoin.script;

/** The kind of script that checks a signature, which decides its scheme and its digest. */
public enum SigVersion {
    /** Bare and P2SH scripts, and so every script on BSV. */
    BASE,
    WITNESS_V0,
    /** A taproot spend by its output key, with no script. */
    TAPROOT_KEY,
    TAPSCRIPT
}
