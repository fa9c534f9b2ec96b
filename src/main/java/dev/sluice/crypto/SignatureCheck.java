package dev.sluice.crypto;

import java.util.List;

/** A signature that waits to be verified with all the others that have the same verifier. */
public record SignatureCheck<S>(BatchVerifier<S> verifier, S signature) {
    /** Verifies it now, outside any batch. */
    public boolean verifyAlone() {
        return verifier.verify(List.of(signature))[0];
    }
}
