package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.util.BigIntegers;

/** The two numbers of an ECDSA signature, whether or not they are in range. Immutable. */
public final class EcdsaSignature {
    public static final int COMPACT_BYTES = 64;

    private static final byte[] ZERO = new byte[SCALAR_BYTES];
    private static final byte[] ORDER = HexFormat.of()
            .parseHex("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141");

    private static final byte[] HALF_ORDER = new BigInteger(1, ORDER).shiftRight(1).toByteArray();

    private final byte[] compact;

    private EcdsaSignature(byte[] compact) {
        this.compact = compact;
    }

    /** Reads r and then s, each as 32 big-endian bytes. */
    public static EcdsaSignature fromCompact(byte[] compact) {
        if (compact.length != COMPACT_BYTES) {
            throw new IllegalArgumentException("a compact signature has 64 bytes, not " + compact.length);
        }
        return new EcdsaSignature(compact.clone());
    }

    /** Whether r or s is the group's order n, or more. */
    public boolean overflows() {
        return compare(0, ORDER) >= 0 || compare(SCALAR_BYTES, ORDER) >= 0;
    }

    /** Whether r or s is zero. */
    public boolean hasZero() {
        return compare(0, ZERO) == 0 || compare(SCALAR_BYTES, ZERO) == 0;
    }

    /** Whether s is above half the order, which it also is where it overflows. */
    public boolean hasHighS() {
        return compare(SCALAR_BYTES, HALF_ORDER) > 0;
    }

    /** The equally valid signature whose s is low. Both numbers must be in range. */
    public EcdsaSignature withLowS() {
        if (!hasHighS()) {
            return this;
        }
        byte[] low = compact.clone();
        BigIntegers.asUnsignedByteArray(new BigInteger(1, ORDER).subtract(s()), low, SCALAR_BYTES, SCALAR_BYTES);
        return new EcdsaSignature(low);
    }

    boolean isRecoverable(byte[] digest32, int recoveryId) {
        return canSign(digest32) && recoveryId >= 0 && recoveryId <= 3;
    }

    /** The checks that all implementations make first. */
    boolean canSign(byte[] digest32) {
        if (digest32.length != SCALAR_BYTES) {
            throw new IllegalArgumentException("a digest has 32 bytes, not " + digest32.length);
        }
        return !overflows() && !hasZero();
    }

    BigInteger r() {
        return new BigInteger(1, compact, 0, SCALAR_BYTES);
    }

    BigInteger s() {
        return new BigInteger(1, compact, SCALAR_BYTES, SCALAR_BYTES);
    }

    public byte[] toCompact() {
        return compact.clone();
    }

    private int compare(int offset, byte[] scalar) {
        return Arrays.compareUnsigned(compact, offset, offset + SCALAR_BYTES, scalar, 0, SCALAR_BYTES);
    }
}
