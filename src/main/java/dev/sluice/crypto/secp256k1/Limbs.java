package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.lanes.Secp256k1Field.RADIX;

import dev.sluice.crypto.lanes.Secp256k1Field;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/** Reads and writes one lane of an element of {@link Secp256k1Field}. */
final class Limbs {

    private Limbs() {}

    /** The same value, below 2^256, in every lane. */
    static double[] constant(BigInteger value) {
        return RADIX.constant(value);
    }

    /** Sets a lane to 32 big-endian bytes, with size 1. */
    static void set(double[] element, int lane, byte[] encoded, int offset) {
        RADIX.set(element, lane, ByteBuffer.wrap(encoded), offset);
    }

    /** Writes the lane's value, from 0 to p - 1, over 32 bytes that are zero. */
    static void get(double[] element, int lane, byte[] encoded, int offset) {
        RADIX.get(element, lane, ByteBuffer.wrap(encoded), offset);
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

}
