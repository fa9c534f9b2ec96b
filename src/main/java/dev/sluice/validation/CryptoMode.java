package dev.sluice.validation;

import dev.sluice.crypto.Crypto;

/** Which signature verifiers to use. Both give the same verdicts. */
public enum CryptoMode {
    /** Vector code and libsecp256k1, each where it is available and passes its self-test. */
    FAST,
    /** Bouncy Castle, one signature at a time. */
    REFERENCE;

    public Crypto verifiers() {
        return this == FAST ? Crypto.fast() : Crypto.reference();
    }
}
