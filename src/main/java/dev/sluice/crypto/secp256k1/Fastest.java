package dev.sluice.crypto.secp256k1;

import dev.sluice.crypto.warmup.Gate;
import dev.sluice.crypto.warmup.VectorModule;
import org.slf4j.LoggerFactory;

/** Holds the process's one fast verifier, which is chosen when it is first asked for. */
final class Fastest {
    static final CallVerifier VERIFIER = choose();

    private Fastest() {}

    private static CallVerifier choose() {
        if (!VectorModule.isPresent()) {
            return CallVerifier.oneByOne(Secp256k1.fast());
        }
        CallVerifier vectors = new VectorVerifier(Secp256k1.fast());
        return new AdaptiveVerifier(vectors, SelfTest.trial(vectors)::run, Gate::inBackground,
                message -> LoggerFactory.getLogger(CallVerifier.class).warn(message));
    }
}
