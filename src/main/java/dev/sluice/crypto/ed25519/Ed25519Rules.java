package dev.sluice.crypto.ed25519;

/** Which signatures count as valid. The presets agree on all that an honest signer makes, and differ on the rest. */
public enum Ed25519Rules {
    /** ZIP-215 with small orders refused: lax decoding, S below L, and 8(SB - kA - R) is the identity. */
    COFACTORED,
    /** Go's crypto/ed25519: lax decoding of A, no test of order, S below L, and SB - kA encodes to the bytes of R. */
    COFACTORLESS;

    public static final int PUBLIC_KEY_BYTES = 32;
    public static final int SIGNATURE_BYTES = 64;

    /** The part that could not be valid for any message. */
    public enum Flaw {
        KEY, SIGNATURE, NONE
    }

    /** Explains a failed check; the key is looked at first. It decodes points, so it is too slow to call beforehand. */
    public Flaw flawOf(byte[] publicKey, byte[] signature) {
        if (!admitsKey(publicKey) || EdwardsPoint.decode(publicKey) == null) {
            return Flaw.KEY;
        }
        return admitsSignature(signature) && EdwardsPoint.decode(Encodings.r(signature)) != null
                ? Flaw.NONE
                : Flaw.SIGNATURE;
    }

    /** The rules for a key that need no arithmetic. */
    boolean admitsKey(byte[] publicKey) {
        return publicKey.length == PUBLIC_KEY_BYTES && (this == COFACTORLESS || !Encodings.hasSmallOrder(publicKey));
    }

    /** The rules for a signature that need no arithmetic. No point encodes to an R that is not canonical. */
    boolean admitsSignature(byte[] signature) {
        if (signature.length != SIGNATURE_BYTES || Encodings.s(signature).compareTo(EdwardsPoint.ORDER) >= 0) {
            return false;
        }
        byte[] r = Encodings.r(signature);
        return this == COFACTORED ? !Encodings.hasSmallOrder(r) : Encodings.isCanonical(r);
    }
}
