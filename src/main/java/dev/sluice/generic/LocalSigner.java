package dev.sluice.generic;

import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.signing.Ed25519Key;
import dev.sluice.crypto.signing.Secp256k1Secret;
import dev.sluice.crypto.signing.SlhDsaKey;
import dev.sluice.crypto.slhdsa.ParameterSet;
import java.util.function.UnaryOperator;

/** A signer whose private key is in memory. */
record LocalSigner(Key key, UnaryOperator<Bytes> signing) implements Signer {
    private static final int CURVE_SECRET_BYTES = 32;

    static Signer of(String label, Bytes privateKey) {
        Scheme scheme = PublicKey.schemeNamed(label);
        ParameterSet set = scheme.parameterSet();
        int length = set == null ? CURVE_SECRET_BYTES : set.publicKeyBytes() / 2 * 3;
        if (privateKey.length() != length) {
            throw new IllegalArgumentException(
                    "a private key of " + label + " has " + length + " bytes, not " + privateKey.length());
        }
        if (set != null) {
            var key = new SlhDsaKey(set, privateKey);
            return new LocalSigner(new Key(label, key.publicKey()), key::sign);
        }
        if (scheme == Scheme.ED25519) {
            var key = new Ed25519Key(privateKey);
            return new LocalSigner(new Key(label, key.publicKey()), key::sign);
        }
        var secret = new Secp256k1Secret(privateKey);
        return scheme == Scheme.SECP256K1_SCHNORR
                ? new LocalSigner(new Key(label, secret.compressedKey().slice(1)), secret::signSchnorr)
                : new LocalSigner(new Key(label, secret.compressedKey()), secret::signEcdsa);
    }

    @Override
    public Bytes sign(Bytes message) {
        return signing.apply(message);
    }
}
