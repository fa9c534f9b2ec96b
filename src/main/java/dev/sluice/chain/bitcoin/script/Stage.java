package dev.sluice.chain.bitcoin.script;

/** The part of an input's verification in which it failed. */
public enum Stage {
    /** The input's own script (scriptSig). */
    UNLOCKING_SCRIPT,
    /** The spent output's script, which for P2SH is the outer one that compares the hash. */
    LOCKING_SCRIPT,
    REDEEM_SCRIPT,
    /** Matching the witness to its program, before any script of it runs; also a taproot key path. */
    WITNESS_PROGRAM,
    /** A P2WSH script, or the script that P2WPKH implies. */
    WITNESS_SCRIPT,
    TAPSCRIPT
}
