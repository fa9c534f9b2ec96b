package dev.sluice.chain.bitcoin.script;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import org.jspecify.annotations.Nullable;
/**
 * Parses the DER encoding of an ECDSA signature, which in a script is followed by its hash type. Follows Bitcoin Core's
 * {@code IsValidSignatureEncoding} and {@code ecdsa_signature_parse_der_lax}.
 */
public final class Der {
    private static final int SEQUENCE = 0x30;
    private static final int INTEGER = 0x02;
    private static final int SCALAR_BYTES = 32;

    private final Bytes bytes;
    private int position;

    private Der(Bytes bytes) {
        this.bytes = bytes;
    }

    /** Whether a signature with its hash type meets BIP-66. */
    public static boolean isStrict(Bytes signature) {
        int size = signature.length();
        if (size < 9 || size > 73 || signature.at(0) != SEQUENCE || signature.at(1) != size - 3) {
            return false;
        }
        int second = 4 + signature.at(3);
        return second + 1 < size && second + signature.at(second + 1) + 3 == size && isStrictInteger(signature, 2)
                && isStrictInteger(signature, second);
    }

    /**
     * Reads a signature with its hash type as loosely as nodes did before BIP-66: any padding, any sign, any outer
     * length and any trailing bytes. Null if it can't be read, or if a number has over 256 bits.
     */
    public static @Nullable EcdsaSignature parseLax(Bytes signature) {
        Der der = new Der(signature.slice(0, signature.length() - 1));
        byte[] compact = new byte[EcdsaSignature.COMPACT_BYTES];
        return der.skipHeader() && der.readInteger(compact, SCALAR_BYTES) && der.readInteger(compact, compact.length)
                ? EcdsaSignature.fromCompact(compact)
                : null;
    }

    /** Positive, and with no needless leading zero. */
    private static boolean isStrictInteger(Bytes signature, int at) {
        int length = signature.at(at + 1);
        if (signature.at(at) != INTEGER || length == 0 || signature.at(at + 2) >= 0x80) {
            return false;
        }
        return length == 1 || signature.at(at + 2) != 0 || signature.at(at + 3) >= 0x80;
    }

    private boolean skipHeader() {
        if (remaining() < 2 || next() != SEQUENCE) {
            return false;
        }
        int length = next();
        position += length < 0x80 ? 0 : length - 0x80;
        return remaining() >= 0;
    }

    /** Reads an integer into {@code compact}, right-aligned so that its last byte is just before {@code end}. */
    private boolean readInteger(byte[] compact, int end) {
        if (remaining() < 2 || next() != INTEGER) {
            return false;
        }
        long length = next();
        if (length >= 0x80) {
            long lengthBytes = length - 0x80;
            for (length = 0; lengthBytes > 0; lengthBytes--) {
                if (remaining() == 0 || length > bytes.length()) {
                    return false;
                }
                length = length << 8 | next();
            }
        }
        if (length > remaining()) {
            return false;
        }
        for (int left = (int) length; left > 0; left--) {
            int digit = next();
            if (left <= SCALAR_BYTES) {
                compact[end - left] = (byte) digit;
            } else if (digit != 0) {
                return false;
            }
        }
        return true;
    }

    private int remaining() {
        return bytes.length() - position;
    }

    private int next() {
        return bytes.at(position++);
    }
}
