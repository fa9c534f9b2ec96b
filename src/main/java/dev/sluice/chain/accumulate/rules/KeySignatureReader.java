package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.chain.accumulate.wire.Signature;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Rules;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import dev.sluice.spi.RejectedException;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** Reads the keys and signatures of every type. */
final class KeySignatureReader {
    private static final int ETH_ADDRESS_BYTES = 20;
    private static final Bytes RCD_TYPE = Bytes.wrap(new byte[]{1});

    private final Crypto crypto;

    KeySignatureReader(Crypto crypto) {
        this.crypto = crypto;
    }

    /** Throws {@link RejectedException} for a key or signature of the wrong form. */
    KeySignature read(Signature signature) {
        Bytes key = signature.publicKey();
        return switch (signature.type()) {
            case LEGACY_ED25519, ED25519 -> ed25519(signature, Digests.sha256(key));
            case RCD1 -> ed25519(signature, Digests.sha256(Digests.sha256(RCD_TYPE, key)));
            case BTC -> ecdsa(point(key), EcdsaEncodings.looseDer(signature.value()),
                    Bytes.wrap(Hashes.hash160(key.toArray())));
            case ETH -> {
                byte[] point = point(key);
                if (key.length() == point.length && key.at(0) != point[0]) {
                    throw new RejectedException(Reason.MALFORMED_KEY, "an ETH key of 65 bytes must start with 04");
                }
                yield ecdsa(point, EcdsaEncodings.compact(signature.value()), ethAddress(point));
            }
        };
    }

    private KeySignature ed25519(Signature signature, Bytes keyHash) {
        byte[] key = signature.publicKey().toArray();
        byte[] value = signature.value().toArray();
        if (key.length != Ed25519Rules.PUBLIC_KEY_BYTES) {
            throw new RejectedException(Reason.MALFORMED_KEY, "an Ed25519 key has 32 bytes, not " + key.length);
        }
        if (value.length != Ed25519Rules.SIGNATURE_BYTES) {
            throw new RejectedException(Reason.MALFORMED_SIGNATURE,
                    "an Ed25519 signature has 64 bytes, not " + value.length);
        }
        return new KeySignature(keyHash,
                digest -> crypto.ed25519Check(Ed25519Rules.COFACTORLESS, key, digest.toArray(), value));
    }

    private KeySignature ecdsa(byte[] point, EcdsaSignature signature, Bytes keyHash) {
        return new KeySignature(keyHash,
                digest -> crypto.secp256k1Check(Secp256k1Operation.ecdsa(digest.toArray(), signature, point)));
    }

    private byte[] point(Bytes key) {
        byte[] point = crypto.secp256k1().uncompressed(key.toArray());
        if (point == null) {
            throw new RejectedException(Reason.MALFORMED_KEY, "its key is not a point of secp256k1");
        }
        return point;
    }

    private static Bytes ethAddress(byte[] point) {
        var keccak = new KeccakDigest(256);
        keccak.update(point, 1, point.length - 1);
        byte[] hash = new byte[keccak.getDigestSize()];
        keccak.doFinal(hash, 0);
        return Bytes.wrap(hash).slice(hash.length - ETH_ADDRESS_BYTES);
    }
}
