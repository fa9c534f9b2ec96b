package dev.sluice.generic;

import dev.sluice.core.Bytes;

/** Signs for one key. Implement it to keep the private key in a hardware module or a key service. */
public interface Signer {
    /** The public key. */
    Key key();

    /** Signs the 32 bytes as they are. ECDSA takes them as its digest, and gives r and a low s in 64 bytes. */
    Bytes sign(Bytes message);

    /**
     * A deterministic signer that uses Bouncy Castle. The private key stays on the heap, and is never wiped.
     *
     * @param scheme as for a {@link Key}
     * @param privateKey Ed25519's 32-byte seed; a secp256k1 scalar in 32 big-endian bytes; or SLH-DSA's SK.seed, SK.prf
     *        and PK.seed, which come to 48, 72 or 96 bytes
     * @throws IllegalArgumentException if the scheme is unknown or the key is not one of it
     */
    static Signer of(String scheme, Bytes privateKey) {
        return LocalSigner.of(scheme, privateKey);
    }
}
