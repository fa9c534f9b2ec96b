package dev.sluice.crypto.secp256k1;

import dev.sluice.crypto.warmup.VectorGate;
import dev.sluice.crypto.warmup.VectorModule;
import org.slf4j.LoggerFactory;

/** Holds the process's one fast verifier, which is chosen when it is first asked for. */
final class DefaultVerifier {
    static final OperationVerifier VERIFIER = choose();

    private DefaultVerifier() {}

    private static OperationVerifier choose() {
        if (!VectorModule.isPresent()) {
            return OperationVerifier.oneByOne(Secp256k1.fast());
        }
        OperationVerifier vectors = new VectorVerifier(Secp256k1.fast());
        return new AdaptiveVerifier(vectors, SelfTest.trial(vectors)::run, VectorGate::inBackground,
                message -> LoggerFactory.getLogger(OperationVerifier.class).warn(message));
    }
}
