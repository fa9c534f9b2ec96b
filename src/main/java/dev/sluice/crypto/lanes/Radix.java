package dev.sluice.crypto.lanes;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;

/**
 * Reads and writes one lane of an element of {@link FieldLanes} or {@link Secp256k1Field}, whose primes are 2^bits - c.
 * Numbers go in and out as 32 bytes, in the order of the buffer that holds them.
 */
public final class Radix {
    private static final int BYTES = 32;

    private final int lanes;
    private final long c;
    private final int[] exponents;
    private final double[] units;
    private final double[] inverseUnits;

    Radix(int lanes, int limbs, int bits, long c) {
        this.lanes = lanes;
        this.c = c;
        this.exponents = IntStream.rangeClosed(0, limbs).map(i -> Math.ceilDiv(bits * i, limbs)).toArray();
        this.units = IntStream.range(0, limbs).mapToDouble(i -> Math.scalb(1.0, exponents[i])).toArray();
        this.inverseUnits = IntStream.range(0, limbs).mapToDouble(i -> 1 / units[i]).toArray();
    }

    /** The same value, from 0 to 2^bits - 1, in every lane. */
    public double[] constant(BigInteger value) {
        double[] element = new double[units.length * lanes];
        for (int lane = 0; lane < lanes; lane++) {
            set(element, lane, ByteBuffer.wrap(BigIntegers.asUnsignedByteArray(BYTES, value)), 0);
        }
        return element;
    }

    /** Sets a lane to the number's low bits, with size 1. */
    public void set(double[] element, int lane, ByteBuffer bytes, int offset) {
        long carry = 0;
        for (int i = 0; i < units.length; i++) {
            long digit = ((bytes.getLong(offset + wordAt(i, bytes)) >>> shift(i)) & mask(i)) + carry;
            // A digit in the upper half of its range becomes negative, and the next one makes up for it.
            carry = (digit + (1L << (width(i) - 1))) >> width(i);
            element[i * lanes + lane] = (double) (digit - (carry << width(i))) * units[i];
        }
        element[lane] += (double) (carry * c);
    }

    /** Writes the lane's value, from 0 to p - 1, over 32 bytes that are zero. */
    public void get(double[] element, int lane, ByteBuffer bytes, int offset) {
        long[] digits = residue(element, lane);
        for (int i = 0; i < digits.length; i++) {
            int at = offset + wordAt(i, bytes);
            bytes.putLong(at, bytes.getLong(at) | (digits[i] << shift(i)));
        }
    }

    public boolean isZero(double[] element, int lane) {
        long bits = 0;
        for (long digit : residue(element, lane)) {
            bits |= digit;
        }
        return bits == 0;
    }

    public boolean isOdd(double[] element, int lane) {
        return (residue(element, lane)[0] & 1) == 1;
    }

    /** The digits of the lane's value from 0 to p - 1. */
    private long[] residue(double[] element, int lane) {
        long[] digits = new long[units.length];
        for (int i = 0; i < digits.length; i++) {
            digits[i] = (long) (element[i * lanes + lane] * inverseUnits[i]);
        }
        long overflow = 0;
        do {
            overflow = carry(digits, overflow * c);
        } while (overflow != 0);
        // The value is now below 2^bits. It is p or more just if adding c overflows, which then has taken p away.
        long[] reduced = digits.clone();
        return carry(reduced, c) == 0 ? digits : reduced;
    }

    /** Adds a number, brings every digit into range, and returns what is left over in units of 2^bits. */
    private long carry(long[] digits, long addend) {
        long carry = addend;
        for (int i = 0; i < digits.length; i++) {
            carry += digits[i];
            digits[i] = carry & mask(i);
            carry >>= width(i);
        }
        return carry;
    }

    /** Where the eight bytes that hold a digit start. */
    private int wordAt(int limb, ByteBuffer bytes) {
        return bytes.order() == ByteOrder.LITTLE_ENDIAN ? lowestByte(limb) : BYTES - Long.BYTES - lowestByte(limb);
    }

    private int shift(int limb) {
        return exponents[limb] - Byte.SIZE * lowestByte(limb);
    }

    private int lowestByte(int limb) {
        return Math.min(exponents[limb] / Byte.SIZE, BYTES - Long.BYTES);
    }

    private int width(int limb) {
        return exponents[limb + 1] - exponents[limb];
    }

    private long mask(int limb) {
        return (1L << width(limb)) - 1;
    }
}
