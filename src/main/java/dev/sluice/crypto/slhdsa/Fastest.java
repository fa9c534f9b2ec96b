package dev.sluice.crypto.slhdsa;

import org.slf4j.LoggerFactory;

/** Holds the process's one fast verifier, which is chosen when it is first asked for. */
final class Fastest {
    static final SlhDsaVerifier VERIFIER = choose();

    private Fastest() {}

    private static SlhDsaVerifier choose() {
        SlhDsaVerifier reference = new BouncyCastleVerifier();
        if (!VectorVerifier.isAvailable()) {
            warn("SLH-DSA runs on Bouncy Castle, several times slower: " + VectorVerifier.MISSING_MODULE);
            return reference;
        }
        SlhDsaVerifier vectors = new VectorVerifier();
        return new AdaptiveVerifier(vectors, reference, family -> new Trial(family, vectors, reference)::run,
                trial -> Thread.ofPlatform().name("sluice-slh-dsa-warm-up").daemon().start(trial), Fastest::warn);
    }

    private static void warn(String message) {
        LoggerFactory.getLogger(SlhDsaVerifier.class).warn(message);
    }
}
