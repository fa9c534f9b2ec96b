package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.lanes.Secp256k1Field.exponent;
import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import dev.sluice.crypto.lanes.Radix;
import dev.sluice.crypto.lanes.Secp256k1Field;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.bouncycastle.util.BigIntegers;

/** Reads and writes one lane of an element of {@link Secp256k1Field}. */
final class Limbs {
    private static final int LIMBS_IN_A_WORD = 3;
    private static final long TWO_TO_THE_256 = (1L << 32) + 977;
    private static final Radix RADIX = new Radix(LANES, LIMBS, Secp256k1Field::exponent, TWO_TO_THE_256);

    private Limbs() {}

    /** The same value, below 2^256, in every lane. */
    static double[] constant(BigInteger value) {
        double[] element = Secp256k1Field.create();
        for (int lane = 0; lane < LANES; lane++) {
            set(element, lane, BigIntegers.asUnsignedByteArray(SCALAR_BYTES, value), 0);
        }
        return element;
    }

    /** Sets a lane to 32 big-endian bytes, with size 1. */
    static void set(double[] element, int lane, byte[] encoded, int offset) {
        ByteBuffer bytes = ByteBuffer.wrap(encoded);
        long carry = 0;
        for (int i = 0; i < LIMBS; i++) {
            long digit = ((bytes.getLong(offset + wordAt(i)) >>> (exponent(i) % Long.SIZE)) & RADIX.mask(i)) + carry;
            carry = RADIX.setLimb(element, lane, i, digit);
        }
        element[lane] += (double) (carry * (TWO_TO_THE_256 & RADIX.mask(0)));
        element[LANES + lane] += (double) (carry * (TWO_TO_THE_256 & ~RADIX.mask(0)));
    }

    /** Writes the lane's value, from 0 to p - 1, as 32 big-endian bytes. */
    static void get(double[] element, int lane, byte[] encoded, int offset) {
        long[] digits = RADIX.residue(element, lane);
        ByteBuffer bytes = ByteBuffer.wrap(encoded);
        for (int i = 0; i < LIMBS; i += LIMBS_IN_A_WORD) {
            bytes.putLong(offset + wordAt(i),
                    digits[i] | (digits[i + 1] << exponent(1)) | (digits[i + 2] << exponent(2)));
        }
    }

    static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, LIMBS * LANES);
    }

    static void copyTimes(double factor, double[] from, double[] to, int lane) {
        for (int i = 0; i < LIMBS; i++) {
            to[i * LANES + lane] = factor * from[i * LANES + lane];
        }
    }

    static boolean isZero(double[] element, int lane) {
        return RADIX.isZero(element, lane);
    }

    static boolean isOdd(double[] element, int lane) {
        return RADIX.isOdd(element, lane);
    }

    private static int wordAt(int limb) {
        return SCALAR_BYTES - Long.BYTES * (1 + limb / LIMBS_IN_A_WORD);
    }
}
