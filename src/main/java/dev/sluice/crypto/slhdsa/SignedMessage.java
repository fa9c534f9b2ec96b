package dev.sluice.crypto.slhdsa;

/**
 * One pure SLH-DSA signature to check. The arrays are not copied, so they must not change during the check, and they
 * compare by identity.
 */
@SuppressWarnings("ArrayRecordComponent")
public record SignedMessage(ParameterSet set, byte[] publicKey, byte[] context, byte[] message, byte[] signature) {
    private static final int MAX_CONTEXT_BYTES = 255;

    boolean hasValidLengths() {
        return publicKey.length == set.publicKeyBytes()
                && signature.length == set.signatureBytes()
                && context.length <= MAX_CONTEXT_BYTES;
    }
}
