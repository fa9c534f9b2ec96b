package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.Decoder;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.spi.RejectedException;

/** The two ways of writing an ECDSA signature. Each throws {@link RejectedException} for any other. */
final class EcdsaEncodings {
    private static final int SEQUENCE = 0x30;
    private static final int INTEGER = 0x02;
    private static final int HEAD_BYTES = 2;
    private static final int SCALAR_BYTES = 32;
    // A node adds the header's size to the length in eight bits, so a longer signature would overflow.
    private static final int MAX_DER_BYTES = 255;

    private EcdsaEncodings() {}

    /** Ethereum's: r, a low s, and perhaps a recovery byte, which is ignored. */
    static EcdsaSignature compact(Bytes bytes) {
        if (bytes.length() != EcdsaSignature.COMPACT_BYTES && bytes.length() != EcdsaSignature.COMPACT_BYTES + 1) {
            throw malformed("an ETH signature has 64 or 65 bytes, not " + bytes.length());
        }
        EcdsaSignature signature = inRange(bytes.slice(0, EcdsaSignature.COMPACT_BYTES).toArray());
        if (signature.hasHighS()) {
            throw malformed("an ETH signature must have a low S");
        }
        return signature;
    }

    /** Bitcoin's DER, read loosely: integers are unsigned and may be padded, and bytes may follow the sequence. */
    static EcdsaSignature looseDer(Bytes bytes) {
        Bytes sequence = content(SEQUENCE, bytes);
        Bytes r = content(INTEGER, sequence);
        Bytes s = content(INTEGER, sequence.slice(HEAD_BYTES + r.length()));
        if (2 * HEAD_BYTES + r.length() + s.length() != sequence.length()
                || HEAD_BYTES + sequence.length() > MAX_DER_BYTES) {
            throw notDer();
        }
        byte[] compact = new byte[EcdsaSignature.COMPACT_BYTES];
        place(r, compact, SCALAR_BYTES);
        place(s, compact, 2 * SCALAR_BYTES);
        return inRange(compact);
    }

    private static Bytes content(int tag, Bytes bytes) {
        if (bytes.length() < HEAD_BYTES || bytes.at(0) != tag || HEAD_BYTES + bytes.at(1) > bytes.length()) {
            throw notDer();
        }
        return bytes.slice(HEAD_BYTES, HEAD_BYTES + bytes.at(1));
    }

    private static void place(Bytes integer, byte[] compact, int end) {
        byte[] digits = Decoder.withoutLeadingZeros(integer).toArray();
        if (digits.length > SCALAR_BYTES) {
            throw outOfRange();
        }
        System.arraycopy(digits, 0, compact, end - digits.length, digits.length);
    }

    private static EcdsaSignature inRange(byte[] compact) {
        EcdsaSignature signature = EcdsaSignature.fromCompact(compact);
        if (signature.hasZero() || signature.overflows()) {
            throw outOfRange();
        }
        return signature;
    }

    private static RejectedException notDer() {
        return malformed("a BTC signature must be in DER");
    }

    private static RejectedException outOfRange() {
        return malformed("its R or S is out of range");
    }

    private static RejectedException malformed(String message) {
        return new RejectedException(Reason.MALFORMED_SIGNATURE, message);
    }
}
