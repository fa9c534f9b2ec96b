package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.LIMBS;
import static dev.sluice.crypto.lanes.FieldLanes.exponent;

import dev.sluice.crypto.lanes.FieldLanes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Reads and writes one lane of an element of {@link FieldLanes}. */
final class Limbs {
    private static final double[] UNITS = IntStream.range(0, LIMBS).mapToDouble(i -> Math.scalb(1.0, exponent(i)))
            .toArray();
    private static final double[] INVERSE_UNITS = IntStream.range(0, LIMBS).mapToDouble(i -> 1 / UNITS[i]).toArray();
    private static final int[] WIDTHS = IntStream.range(0, LIMBS).map(i -> exponent(i + 1) - exponent(i)).toArray();
    private static final int TWO_TO_THE_255 = 19;

    private Limbs() {}

    /** The same value, from 0 to p - 1, in every lane. */
    static double[] constant(BigInteger value) {
        double[] element = FieldLanes.create();
        for (int lane = 0; lane < LANES; lane++) {
            set(element, lane, Encodings.bytes(value));
        }
        return element;
    }

    /** Sets a lane to the low 255 of 256 little-endian bits, with size 1. */
    static void set(double[] element, int lane, byte[] encoded) {
        ByteBuffer bytes = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
        long carry = 0;
        for (int i = 0; i < LIMBS; i++) {
            int at = Math.min(exponent(i) / Byte.SIZE, Encodings.BYTES - Long.BYTES);
            long limb = ((bytes.getLong(at) >>> (exponent(i) - at * Byte.SIZE)) & mask(i)) + carry;
            carry = (limb + (1L << (WIDTHS[i] - 1))) >> WIDTHS[i];
            element[i * LANES + lane] = (double) (limb - (carry << WIDTHS[i])) * UNITS[i];
        }
        element[lane] += (double) (carry * TWO_TO_THE_255);
    }

    static void copy(double[] from, int fromLane, double[] to, int toLane) {
        for (int row = 0; row < LIMBS * LANES; row += LANES) {
            to[row + toLane] = from[row + fromLane];
        }
    }

    static void copyTimes(double factor, double[] from, int fromLane, double[] to, int toLane) {
        for (int row = 0; row < LIMBS * LANES; row += LANES) {
            to[row + toLane] = factor * from[row + fromLane];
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
            overflow = carry(digits, overflow * TWO_TO_THE_255);
        } while (overflow != 0);
        // The value is now below 2^255. It is p or more just if adding 19 overflows, which then has taken p away.
        long[] reduced = digits.clone();
        return carry(reduced, TWO_TO_THE_255) == 0 ? digits : reduced;
    }

    /** Adds a number, brings every digit into range, and returns what is left over in units of 2^255. */
    private static long carry(long[] digits, long addend) {
        long carry = addend;
        for (int i = 0; i < LIMBS; i++) {
            carry += digits[i];
            digits[i] = carry & mask(i);
            carry >>= WIDTHS[i];
        }
        return carry;
    }

    private static long mask(int limb) {
        return (1L << WIDTHS[limb]) - 1;
    }
}
