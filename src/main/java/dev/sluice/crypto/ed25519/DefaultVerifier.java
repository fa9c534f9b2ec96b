package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.warmup.TrialRunner;

/** Holds the process's one fast verifier. Creating it must load no vector code, as the module is loaded later. */
final class DefaultVerifier {
    static final Ed25519Verifier VERIFIER = create();

    private DefaultVerifier() {}

    private static Ed25519Verifier create() {
        Ed25519Verifier serial = SerialVerifier.QUICK;
        Ed25519Verifier vectors = new VectorVerifier();
        return new AdaptiveVerifier(vectors, serial, SelfTest.trial(vectors, serial)::run, TrialRunner.BACKGROUND);
    }
}
