package dev.sluice.chain.accumulate.traffic;

import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.signing.Ed25519Key;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** A key of one signature type, with its hash as pages list it. */
public record Key(Type type, Bytes publicKey, Bytes hash, UnaryOperator<Bytes> signer) {
    public static final int SECRET_BYTES = 32;

    public enum Type {
        LEGACY_ED25519(1), ED25519(2), RCD1(3), BTC(8), BTC_LEGACY(9), ETH(10);

        final int code;

        Type(int code) {
            this.code = code;
        }
    }

    public static Key of(Type type, Bytes secret) {
        return switch (type) {
            case LEGACY_ED25519, ED25519, RCD1 -> ed25519(type, new Ed25519Key(secret));
            case BTC, BTC_LEGACY, ETH -> secp256k1(type, new Secp256k1Key(secret));
        };
    }

    public String liteIdentity() {
        String id = hash.slice(0, 20).toHex();
        return "acc://" + id + Digests.sha256(Wire.utf8(id)).slice(28).toHex();
    }

    /** The same key, with each signature changed. */
    public Key damaging(UnaryOperator<Bytes> damage) {
        return new Key(type, publicKey, hash, digest -> damage.apply(signer.apply(digest)));
    }

    /** A key that signs as this one, but presents other bytes as its public key. */
    public Key showing(Bytes otherKey) {
        return new Key(type, otherKey, hash, signer);
    }

    private static Key ed25519(Type type, Ed25519Key key) {
        Bytes publicKey = key.publicKey();
        Bytes hashed = type == Type.RCD1 ? Digests.sha256(Bytes.fromHex("01"), publicKey) : publicKey;
        return new Key(type, publicKey, Digests.sha256(hashed), key::sign);
    }

    private static Key secp256k1(Type type, Secp256k1Key key) {
        byte[] shown = type == Type.BTC
                ? key.publicKey().toArray()
                : Objects.requireNonNull(Secp256k1.reference().uncompressed(key.publicKey().toArray()));
        if (type != Type.ETH) {
            return new Key(type, Bytes.wrap(shown), Bytes.wrap(Hashes.hash160(shown)), key::signDer);
        }
        var keccak = new KeccakDigest(256);
        keccak.update(shown, 1, shown.length - 1);
        byte[] hash = new byte[keccak.getDigestSize()];
        keccak.doFinal(hash, 0);
        return new Key(type, Bytes.wrap(shown), Bytes.wrap(hash).slice(12), key::sign);
    }
}
