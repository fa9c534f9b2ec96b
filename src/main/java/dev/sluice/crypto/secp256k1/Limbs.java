package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.lanes.Secp256k1Field.exponent;
import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import dev.sluice.crypto.lanes.Secp256k1Field;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;

/** Reads and writes one lane of an element of {@link Secp256k1Field}. */
final class Limbs {
    private static final double[] UNITS = IntStream.range(0, LIMBS).mapToDouble(i -> Math.scalb(1.0, exponent(i)))
            .toArray();
    private static final double[] INVERSE_UNITS = IntStream.range(0, LIMBS).mapToDouble(i -> 1 / UNITS[i]).toArray();
    private static final int[] WIDTHS = IntStream.range(0, LIMBS).map(i -> exponent(i + 1) - exponent(i)).toArray();
    private static final int LIMBS_IN_A_WORD = 3;
    private static final long TWO_TO_THE_256 = (1L << 32) + 977;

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
            long limb = ((bytes.getLong(offset + wordAt(i)) >>> (exponent(i) % Long.SIZE)) & mask(i)) + carry;
            carry = (limb + (1L << (WIDTHS[i] - 1))) >> WIDTHS[i];
            element[i * LANES + lane] = (double) (limb - (carry << WIDTHS[i])) * UNITS[i];
        }
        element[lane] += (double) (carry * (TWO_TO_THE_256 & mask(0)));
        element[LANES + lane] += (double) (carry * (TWO_TO_THE_256 & ~mask(0)));
    }

    /** Writes the lane's value, from 0 to p - 1, as 32 big-endian bytes. */
    static void get(double[] element, int lane, byte[] encoded, int offset) {
        long[] digits = residue(element, lane);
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
        long bits = 0;
        for (long digit : residue(element, lane)) {
            bits |= digit;
        }
        return bits == 0;
    }

    static boolean isOdd(double[] element, int lane) {
        return (residue(element, lane)[0] & 1) == 1;
    }

    /** The digits of the lane's value from 0 to p - 1. */
    private static long[] residue(double[] element, int lane) {
        long[] digits = new long[LIMBS];
        for (int i = 0; i < LIMBS; i++) {
            digits[i] = (long) (element[i * LANES + lane] * INVERSE_UNITS[i]);
        }
        long overflow = 0;
        do {
            overflow = carry(digits, overflow * TWO_TO_THE_256);
        } while (overflow != 0);
        // The value is now below 2^256. It is p or more just if adding 2^256 - p overflows, which then has taken p away.
        long[] reduced = digits.clone();
        return carry(reduced, TWO_TO_THE_256) == 0 ? digits : reduced;
    }

    /** Adds a number, brings every digit into range, and returns what is left over in units of 2^256. */
    private static long carry(long[] digits, long addend) {
        long carry = addend;
        for (int i = 0; i < LIMBS; i++) {
            carry += digits[i];
            digits[i] = carry & mask(i);
            carry >>= WIDTHS[i];
        }
        return carry;
    }

    private static int wordAt(int limb) {
        return SCALAR_BYTES - Long.BYTES * (1 + limb / LIMBS_IN_A_WORD);
    }

    private static long mask(int limb) {
        return (1L << WIDTHS[limb]) - 1;
    }
}
