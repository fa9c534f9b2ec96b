package dev.sluice.crypto.secp256k1;

import dev.sluice.crypto.warmup.TrialRunner;

/** Holds the process's one fast verifier. Creating it must load no vector code, as the module is loaded later. */
final class DefaultVerifier {
    static final OperationVerifier VERIFIER = create();

    private DefaultVerifier() {}

    private static OperationVerifier create() {
        OperationVerifier vectors = new VectorVerifier(Secp256k1.fast());
        return new AdaptiveVerifier(vectors, SelfTest.trial(vectors)::run, TrialRunner.BACKGROUND);
    }
}
