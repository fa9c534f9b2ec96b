package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.LIMBS;
import static dev.sluice.crypto.lanes.FieldLanes.RADIX;

import dev.sluice.crypto.lanes.FieldLanes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads and writes one lane of an element of {@link FieldLanes}. */
final class Limbs {

    private Limbs() {}

    /** The same value, from 0 to p - 1, in every lane. */
    static double[] constant(BigInteger value) {
        return RADIX.constant(value);
    }

    /** Sets a lane to the low 255 of 256 little-endian bits, with size 1. */
    static void set(double[] element, int lane, byte[] encoded) {
        RADIX.set(element, lane, ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN), 0);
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
