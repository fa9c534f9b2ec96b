package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.spi.RejectedException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * The one valid encoding of each scheme's keys and signatures, as in RFC 8032 (Ed25519), SEC 1 (ECDSA), BIP-340
 * (Schnorr) and FIPS 205 (SLH-DSA). Whether a key is on its curve is checked only when it signs.
 */
final class Encodings {
    private static final int CURVE_KEY_BYTES = 32;
    private static final int CURVE_SIGNATURE_BYTES = 64;

    /** Groups schemes that share keys. Equal bytes in different families are unrelated keys. */
    private enum Family {
        EDWARDS(0), SECP256K1(1), SLH_DSA(2);

        private final byte tag;

        Family(int tag) {
            this.tag = (byte) tag;
        }
    }

    private Encodings() {}

    static void checkKey(PublicKey key, String name) {
        ParameterSet set = key.scheme().parameterSet();
        boolean ecdsa = key.scheme() == Scheme.SECP256K1_ECDSA;
        int length = set != null ? set.publicKeyBytes() : CURVE_KEY_BYTES + (ecdsa ? 1 : 0);
        Bytes bytes = key.bytes();
        if (bytes.length() != length) {
            throw new RejectedException(Reason.MALFORMED_KEY,
                    name + " has " + bytes.length() + " bytes, " + key.scheme().label() + " takes " + length);
        }
        if (ecdsa && bytes.at(0) != 2 && bytes.at(0) != 3) {
            throw new RejectedException(Reason.MALFORMED_KEY, name + " must start with 02 or 03");
        }
        if (key.scheme() == Scheme.ED25519 && hasUnreducedY(bytes)) {
            throw new RejectedException(Reason.MALFORMED_KEY, name + " has a y of 2^255 - 19 or more");
        }
    }

    static void checkSignature(Signature signature, String name) {
        Scheme scheme = signature.key().scheme();
        ParameterSet set = scheme.parameterSet();
        int length = set != null ? set.signatureBytes() : CURVE_SIGNATURE_BYTES;
        if (signature.bytes().length() != length) {
            throw new RejectedException(Reason.MALFORMED_SIGNATURE,
                    name + " has " + signature.bytes().length() + " bytes, " + scheme.label() + " takes " + length);
        }
        if (scheme == Scheme.SECP256K1_ECDSA && EcdsaSignature.fromCompact(signature.bytes().toArray()).hasHighS()) {
            throw new RejectedException(Reason.MALFORMED_SIGNATURE, name + " has a high S");
        }
    }

    /**
     * A value that is equal for well-formed keys with the same secret: a point and its negation, in ECDSA or Schnorr,
     * or the same bytes under two SLH-DSA parameter sets.
     */
    static Bytes identity(PublicKey key) {
        return switch (key.scheme()) {
            case ED25519 -> {
                byte[] y = key.bytes().toArray();
                y[CURVE_KEY_BYTES - 1] &= 0x7f;
                yield inFamily(Family.EDWARDS, Bytes.wrap(y));
            }
            case SECP256K1_ECDSA -> inFamily(Family.SECP256K1, key.bytes().slice(1));
            case SECP256K1_SCHNORR -> inFamily(Family.SECP256K1, key.bytes());
            default -> inFamily(Family.SLH_DSA, key.bytes());
        };
    }

    private static Bytes inFamily(Family family, Bytes key) {
        return Bytes.wrap(ByteBuffer.allocate(1 + key.length()).put(family.tag).put(key.asBuffer()).array());
    }

    private static boolean hasUnreducedY(Bytes key) {
        return key.at(0) >= 0xed && (key.at(CURVE_KEY_BYTES - 1) & 0x7f) == 0x7f
                && IntStream.range(1, CURVE_KEY_BYTES - 1).allMatch(i -> key.at(i) == 0xff);
    }
}
