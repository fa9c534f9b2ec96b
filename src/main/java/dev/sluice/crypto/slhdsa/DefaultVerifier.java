package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.warmup.VectorGate;
import dev.sluice.crypto.warmup.VectorModule;
import org.slf4j.LoggerFactory;

/** Holds the process's one fast verifier, which is chosen when it is first asked for. */
final class DefaultVerifier {
    static final SlhDsaVerifier VERIFIER = choose();

    private DefaultVerifier() {}

    private static SlhDsaVerifier choose() {
        SlhDsaVerifier reference = new BouncyCastleVerifier();
        if (!VectorModule.isPresent()) {
            warn("SLH-DSA runs on Bouncy Castle, several times slower: " + VectorModule.MISSING);
            return reference;
        }
        SlhDsaVerifier vectors = new VectorVerifier();
        return new AdaptiveVerifier(vectors, reference, family -> SelfTest.trial(family, vectors, reference)::run,
                VectorGate::inBackground, DefaultVerifier::warn);
    }

    private static void warn(String message) {
        LoggerFactory.getLogger(SlhDsaVerifier.class).warn(message);
    }
}
