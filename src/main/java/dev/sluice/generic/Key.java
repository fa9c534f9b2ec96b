package dev.sluice.generic;

import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.core.Bytes;

/**
 * A public key.
 *
 * @param scheme as lock reports name it: {@code Ed25519}, {@code secp256k1-ECDSA}, {@code secp256k1-Schnorr}, or an
 *        SLH-DSA set such as {@code SLH-DSA-SHA2-128s}
 * @param bytes compressed for ECDSA, x-only for Schnorr
 */
public record Key(String scheme, Bytes bytes) {
    /** Throws {@link IllegalArgumentException} for an unknown scheme. */
    public Key {
        PublicKey.schemeNamed(scheme);
    }

    PublicKey encoded() {
        return new PublicKey(PublicKey.schemeNamed(scheme), bytes);
    }
}
