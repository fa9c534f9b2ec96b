package dev.sluice.crypto.lanes;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Converts between whole digits and the limbs in one lane of an element, for a field whose prime is 2^k - c. The limbs
 * are those of {@link FieldLanes} and {@link Secp256k1Field}.
 */
public final class Radix {
    private final int lanes;
    private final long c;
    private final int[] widths;
    private final double[] units;
    private final double[] inverseUnits;

    /** {@code exponent} gives each limb's lowest bit, and k after the last. */
    public Radix(int lanes, int limbs, IntUnaryOperator exponent, long c) {
        this.lanes = lanes;
        this.c = c;
        this.widths = IntStream.range(0, limbs).map(i -> exponent.applyAsInt(i + 1) - exponent.applyAsInt(i)).toArray();
        this.units = IntStream.range(0, limbs).mapToDouble(i -> Math.scalb(1.0, exponent.applyAsInt(i))).toArray();
        this.inverseUnits = IntStream.range(0, limbs).mapToDouble(i -> 1 / units[i]).toArray();
    }

    /** The bits of a digit. */
    public long mask(int limb) {
        return (1L << widths[limb]) - 1;
    }

    /** Sets a limb to the digit, or to its negative complement if that is nearer zero, and returns the carry. */
    public long setLimb(double[] element, int lane, int limb, long digit) {
        long carry = (digit + (1L << (widths[limb] - 1))) >> widths[limb];
        element[limb * lanes + lane] = (double) (digit - (carry << widths[limb])) * units[limb];
        return carry;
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
    public long[] residue(double[] element, int lane) {
        long[] digits = new long[widths.length];
        for (int i = 0; i < digits.length; i++) {
            digits[i] = (long) (element[i * lanes + lane] * inverseUnits[i]);
        }
        long overflow = 0;
        do {
            overflow = carry(digits, overflow * c);
        } while (overflow != 0);
        // The value is now below 2^k. It is p or more just if adding c overflows, which then has taken p away.
        long[] reduced = digits.clone();
        return carry(reduced, c) == 0 ? digits : reduced;
    }

    /** Adds a number, brings every digit into range, and returns what is left over in units of 2^k. */
    private long carry(long[] digits, long addend) {
        long carry = addend;
        for (int i = 0; i < digits.length; i++) {
            carry += digits[i];
            digits[i] = carry & mask(i);
            carry >>= widths[i];
        }
        return carry;
    }
}
