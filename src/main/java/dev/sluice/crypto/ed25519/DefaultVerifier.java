package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.warmup.VectorGate;
import dev.sluice.crypto.warmup.VectorModule;
import org.slf4j.LoggerFactory;

/** Holds the process's one fast verifier, which is chosen when it is first asked for. */
final class DefaultVerifier {
    static final Ed25519Verifier VERIFIER = choose();

    private DefaultVerifier() {}

    private static Ed25519Verifier choose() {
        Ed25519Verifier serial = SerialVerifier.QUICK;
        if (!VectorModule.isPresent()) {
            warn("Ed25519 runs on Bouncy Castle, several times slower: " + VectorModule.MISSING);
            return serial;
        }
        Ed25519Verifier vectors = new VectorVerifier();
        return new AdaptiveVerifier(vectors, serial, SelfTest.trial(vectors, serial)::run, VectorGate::inBackground,
                DefaultVerifier::warn);
    }

    private static void warn(String message) {
        LoggerFactory.getLogger(Ed25519Verifier.class).warn(message);
    }
}
