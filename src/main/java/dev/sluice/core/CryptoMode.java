package dev.sluice.core;

/** Which signature verifiers to use. Both give the same verdicts. */
public enum CryptoMode {
    /** Vector code and libsecp256k1, each where it is available and passes its self-test. */
    FAST,
    /** Bouncy Castle, one signature at a time. */
    REFERENCE
}
