package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.LIMBS;
import static dev.sluice.crypto.lanes.FieldLanes.exponent;

import dev.sluice.crypto.lanes.FieldLanes;
import dev.sluice.crypto.lanes.Radix;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads and writes one lane of an element of {@link FieldLanes}. */
final class Limbs {
    private static final int TWO_TO_THE_255 = 19;
    private static final Radix RADIX = new Radix(LANES, LIMBS, FieldLanes::exponent, TWO_TO_THE_255);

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
            long digit = ((bytes.getLong(at) >>> (exponent(i) - at * Byte.SIZE)) & RADIX.mask(i)) + carry;
            carry = RADIX.setLimb(element, lane, i, digit);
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
        return RADIX.isZero(element, lane);
    }

    static boolean isOdd(double[] element, int lane) {
        return RADIX.isOdd(element, lane);
    }
}
