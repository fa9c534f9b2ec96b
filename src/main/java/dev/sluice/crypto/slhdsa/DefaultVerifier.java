package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.warmup.TrialRunner;

/** Holds the process's one fast verifier. Creating it must load no vector code, as the module is loaded later. */
final class DefaultVerifier {
    static final SlhDsaVerifier VERIFIER = create();

    private DefaultVerifier() {}

    private static SlhDsaVerifier create() {
        SlhDsaVerifier reference = new BouncyCastleVerifier();
        SlhDsaVerifier vectors = new VectorVerifier();
        return new AdaptiveVerifier(vectors, reference, family -> SelfTest.trial(family, vectors, reference)::run,
                TrialRunner.BACKGROUND);
    }
}
