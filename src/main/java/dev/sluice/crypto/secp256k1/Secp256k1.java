package dev.sluice.crypto.secp256k1;

import org.jspecify.annotations.Nullable;
/** Operations on secp256k1. Thread-safe. Every implementation gives the same answers. */
public interface Secp256k1 {
    /**
     * The 33-byte compressed key under which an ECDSA signature is valid (SEC 1, section 4.1.6). High S is allowed.
     *
     * @param digest32 the message's hash
     * @param recoveryId bit 0 is the parity of R's y; bit 1 says that R's x is r + n
     * @return null if there is no such key, if r or s is out of range, or if the id is not from 0 to 3
     * @throws IllegalArgumentException if the digest is not 32 bytes
     */
    byte @Nullable [] recover(byte[] digest32, EcdsaSignature signature, int recoveryId);

    /** What does the work, in a short phrase. */
    String description();

    static Secp256k1 reference() {
        return new BouncyCastleSecp256k1();
    }

    /** libsecp256k1, loaded on first use; or, where it does not load, the reference. There is one in a process. */
    static Secp256k1 fast() {
        return LazySecp256k1.INSTANCE;
    }
}
