// Written by tools/GenerateFieldLanes.java: change that, not this.
package dev.sluice.crypto.lanes;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.SUB;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Exact arithmetic modulo 2^255 - 19 on as many elements as a vector has doubles. Doubles, because one instruction
 * multiplies and adds, and their signs make subtraction free of any bias. An output may be one of the inputs.
 *
 * <p>An element is the plain sum of 12 limbs, one to a row. Limb i is a whole multiple of 2^e(i), where e(i) is
 * 21.25 i rounded up. The element has <em>size</em> m if no limb i exceeds 1.01 m 2^(e(i + 1) - 1) either way.
 * A product has size 1, and sizes add in a sum or difference.
 *
 * <p><b>The sizes of two factors must multiply to 12 at most.</b> The fullest column of a product, the lowest, is then
 * at most 12 * 1.01² * 249 * 2^41 of its units. That is below 2^53, so nothing is ever rounded.
 */
public final class FieldLanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int LANES = SPECIES.length();
    public static final int LIMBS = 12;

    /** 2^255 is 19 in the field, so this factor moves a limb down by twelve rows. */
    private static final double WRAP = 19 * 0x1p-255;

    private FieldLanes() {}

    /** Zero in every lane. */
    public static double[] create() {
        return new double[LIMBS * LANES];
    }

    /** e(i), for i from 0 to 12. */
    public static int exponent(int limb) {
        return (85 * limb + 3) / 4;
    }

    /** a + factor * b, for a small whole factor. */
    public static void addMultiple(double[] out, double[] a, int factor, double[] b) {
        DoubleVector times = DoubleVector.broadcast(SPECIES, (double) factor);
        for (int row = 0; row < LIMBS * LANES; row += LANES) {
            DoubleVector.fromArray(SPECIES, b, row).lanewise(FMA, times, DoubleVector.fromArray(SPECIES, a, row))
                    .intoArray(out, row);
        }
    }

    /** a + b and a - b, which the curve's formulas nearly always need together. */
    public static void sumAndDifference(double[] sum, double[] difference, double[] a, double[] b) {
        for (int row = 0; row < LIMBS * LANES; row += LANES) {
            DoubleVector left = DoubleVector.fromArray(SPECIES, a, row);
            DoubleVector right = DoubleVector.fromArray(SPECIES, b, row);
            left.lanewise(ADD, right).intoArray(sum, row);
            left.lanewise(SUB, right).intoArray(difference, row);
        }
    }

    public static void multiply(double[] out, double[] a, double[] b) {
        // Row by row, so that the twelve columns h are independent. Each limb of b is wrapped in place just before its
        // products pass the top, which keeps everything within 32 registers.
        DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, 0 * LANES);
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, 1 * LANES);
        DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, 2 * LANES);
        DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, 3 * LANES);
        DoubleVector b4 = DoubleVector.fromArray(SPECIES, b, 4 * LANES);
        DoubleVector b5 = DoubleVector.fromArray(SPECIES, b, 5 * LANES);
        DoubleVector b6 = DoubleVector.fromArray(SPECIES, b, 6 * LANES);
        DoubleVector b7 = DoubleVector.fromArray(SPECIES, b, 7 * LANES);
        DoubleVector b8 = DoubleVector.fromArray(SPECIES, b, 8 * LANES);
        DoubleVector b9 = DoubleVector.fromArray(SPECIES, b, 9 * LANES);
        DoubleVector b10 = DoubleVector.fromArray(SPECIES, b, 10 * LANES);
        DoubleVector b11 = DoubleVector.fromArray(SPECIES, b, 11 * LANES);

        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, 0 * LANES);
        DoubleVector h0 = a0.lanewise(MUL, b0);
        DoubleVector h1 = a0.lanewise(MUL, b1);
        DoubleVector h2 = a0.lanewise(MUL, b2);
        DoubleVector h3 = a0.lanewise(MUL, b3);
        DoubleVector h4 = a0.lanewise(MUL, b4);
        DoubleVector h5 = a0.lanewise(MUL, b5);
        DoubleVector h6 = a0.lanewise(MUL, b6);
        DoubleVector h7 = a0.lanewise(MUL, b7);
        DoubleVector h8 = a0.lanewise(MUL, b8);
        DoubleVector h9 = a0.lanewise(MUL, b9);
        DoubleVector h10 = a0.lanewise(MUL, b10);
        DoubleVector h11 = a0.lanewise(MUL, b11);

        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, 1 * LANES);
        b11 = b11.lanewise(MUL, wrap);
        h1 = a1.lanewise(FMA, b0, h1);
        h2 = a1.lanewise(FMA, b1, h2);
        h3 = a1.lanewise(FMA, b2, h3);
        h4 = a1.lanewise(FMA, b3, h4);
        h5 = a1.lanewise(FMA, b4, h5);
        h6 = a1.lanewise(FMA, b5, h6);
        h7 = a1.lanewise(FMA, b6, h7);
        h8 = a1.lanewise(FMA, b7, h8);
        h9 = a1.lanewise(FMA, b8, h9);
        h10 = a1.lanewise(FMA, b9, h10);
        h11 = a1.lanewise(FMA, b10, h11);
        h0 = a1.lanewise(FMA, b11, h0);

        DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, 2 * LANES);
        b10 = b10.lanewise(MUL, wrap);
        h2 = a2.lanewise(FMA, b0, h2);
        h3 = a2.lanewise(FMA, b1, h3);
        h4 = a2.lanewise(FMA, b2, h4);
        h5 = a2.lanewise(FMA, b3, h5);
        h6 = a2.lanewise(FMA, b4, h6);
        h7 = a2.lanewise(FMA, b5, h7);
        h8 = a2.lanewise(FMA, b6, h8);
        h9 = a2.lanewise(FMA, b7, h9);
        h10 = a2.lanewise(FMA, b8, h10);
        h11 = a2.lanewise(FMA, b9, h11);
        h0 = a2.lanewise(FMA, b10, h0);
        h1 = a2.lanewise(FMA, b11, h1);

        DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, 3 * LANES);
        b9 = b9.lanewise(MUL, wrap);
        h3 = a3.lanewise(FMA, b0, h3);
        h4 = a3.lanewise(FMA, b1, h4);
        h5 = a3.lanewise(FMA, b2, h5);
        h6 = a3.lanewise(FMA, b3, h6);
        h7 = a3.lanewise(FMA, b4, h7);
        h8 = a3.lanewise(FMA, b5, h8);
        h9 = a3.lanewise(FMA, b6, h9);
        h10 = a3.lanewise(FMA, b7, h10);
        h11 = a3.lanewise(FMA, b8, h11);
        h0 = a3.lanewise(FMA, b9, h0);
        h1 = a3.lanewise(FMA, b10, h1);
        h2 = a3.lanewise(FMA, b11, h2);

        DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, 4 * LANES);
        b8 = b8.lanewise(MUL, wrap);
        h4 = a4.lanewise(FMA, b0, h4);
        h5 = a4.lanewise(FMA, b1, h5);
        h6 = a4.lanewise(FMA, b2, h6);
        h7 = a4.lanewise(FMA, b3, h7);
        h8 = a4.lanewise(FMA, b4, h8);
        h9 = a4.lanewise(FMA, b5, h9);
        h10 = a4.lanewise(FMA, b6, h10);
        h11 = a4.lanewise(FMA, b7, h11);
        h0 = a4.lanewise(FMA, b8, h0);
        h1 = a4.lanewise(FMA, b9, h1);
        h2 = a4.lanewise(FMA, b10, h2);
        h3 = a4.lanewise(FMA, b11, h3);

        DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, 5 * LANES);
        b7 = b7.lanewise(MUL, wrap);
        h5 = a5.lanewise(FMA, b0, h5);
        h6 = a5.lanewise(FMA, b1, h6);
        h7 = a5.lanewise(FMA, b2, h7);
        h8 = a5.lanewise(FMA, b3, h8);
        h9 = a5.lanewise(FMA, b4, h9);
        h10 = a5.lanewise(FMA, b5, h10);
        h11 = a5.lanewise(FMA, b6, h11);
        h0 = a5.lanewise(FMA, b7, h0);
        h1 = a5.lanewise(FMA, b8, h1);
        h2 = a5.lanewise(FMA, b9, h2);
        h3 = a5.lanewise(FMA, b10, h3);
        h4 = a5.lanewise(FMA, b11, h4);

        DoubleVector a6 = DoubleVector.fromArray(SPECIES, a, 6 * LANES);
        b6 = b6.lanewise(MUL, wrap);
        h6 = a6.lanewise(FMA, b0, h6);
        h7 = a6.lanewise(FMA, b1, h7);
        h8 = a6.lanewise(FMA, b2, h8);
        h9 = a6.lanewise(FMA, b3, h9);
        h10 = a6.lanewise(FMA, b4, h10);
        h11 = a6.lanewise(FMA, b5, h11);
        h0 = a6.lanewise(FMA, b6, h0);
        h1 = a6.lanewise(FMA, b7, h1);
        h2 = a6.lanewise(FMA, b8, h2);
        h3 = a6.lanewise(FMA, b9, h3);
        h4 = a6.lanewise(FMA, b10, h4);
        h5 = a6.lanewise(FMA, b11, h5);

        DoubleVector a7 = DoubleVector.fromArray(SPECIES, a, 7 * LANES);
        b5 = b5.lanewise(MUL, wrap);
        h7 = a7.lanewise(FMA, b0, h7);
        h8 = a7.lanewise(FMA, b1, h8);
        h9 = a7.lanewise(FMA, b2, h9);
        h10 = a7.lanewise(FMA, b3, h10);
        h11 = a7.lanewise(FMA, b4, h11);
        h0 = a7.lanewise(FMA, b5, h0);
        h1 = a7.lanewise(FMA, b6, h1);
        h2 = a7.lanewise(FMA, b7, h2);
        h3 = a7.lanewise(FMA, b8, h3);
        h4 = a7.lanewise(FMA, b9, h4);
        h5 = a7.lanewise(FMA, b10, h5);
        h6 = a7.lanewise(FMA, b11, h6);

        DoubleVector a8 = DoubleVector.fromArray(SPECIES, a, 8 * LANES);
        b4 = b4.lanewise(MUL, wrap);
        h8 = a8.lanewise(FMA, b0, h8);
        h9 = a8.lanewise(FMA, b1, h9);
        h10 = a8.lanewise(FMA, b2, h10);
        h11 = a8.lanewise(FMA, b3, h11);
        h0 = a8.lanewise(FMA, b4, h0);
        h1 = a8.lanewise(FMA, b5, h1);
        h2 = a8.lanewise(FMA, b6, h2);
        h3 = a8.lanewise(FMA, b7, h3);
        h4 = a8.lanewise(FMA, b8, h4);
        h5 = a8.lanewise(FMA, b9, h5);
        h6 = a8.lanewise(FMA, b10, h6);
        h7 = a8.lanewise(FMA, b11, h7);

        DoubleVector a9 = DoubleVector.fromArray(SPECIES, a, 9 * LANES);
        b3 = b3.lanewise(MUL, wrap);
        h9 = a9.lanewise(FMA, b0, h9);
        h10 = a9.lanewise(FMA, b1, h10);
        h11 = a9.lanewise(FMA, b2, h11);
        h0 = a9.lanewise(FMA, b3, h0);
        h1 = a9.lanewise(FMA, b4, h1);
        h2 = a9.lanewise(FMA, b5, h2);
        h3 = a9.lanewise(FMA, b6, h3);
        h4 = a9.lanewise(FMA, b7, h4);
        h5 = a9.lanewise(FMA, b8, h5);
        h6 = a9.lanewise(FMA, b9, h6);
        h7 = a9.lanewise(FMA, b10, h7);
        h8 = a9.lanewise(FMA, b11, h8);

        DoubleVector a10 = DoubleVector.fromArray(SPECIES, a, 10 * LANES);
        b2 = b2.lanewise(MUL, wrap);
        h10 = a10.lanewise(FMA, b0, h10);
        h11 = a10.lanewise(FMA, b1, h11);
        h0 = a10.lanewise(FMA, b2, h0);
        h1 = a10.lanewise(FMA, b3, h1);
        h2 = a10.lanewise(FMA, b4, h2);
        h3 = a10.lanewise(FMA, b5, h3);
        h4 = a10.lanewise(FMA, b6, h4);
        h5 = a10.lanewise(FMA, b7, h5);
        h6 = a10.lanewise(FMA, b8, h6);
        h7 = a10.lanewise(FMA, b9, h7);
        h8 = a10.lanewise(FMA, b10, h8);
        h9 = a10.lanewise(FMA, b11, h9);

        DoubleVector a11 = DoubleVector.fromArray(SPECIES, a, 11 * LANES);
        b1 = b1.lanewise(MUL, wrap);
        h11 = a11.lanewise(FMA, b0, h11);
        h0 = a11.lanewise(FMA, b1, h0);
        h1 = a11.lanewise(FMA, b2, h1);
        h2 = a11.lanewise(FMA, b3, h2);
        h3 = a11.lanewise(FMA, b4, h3);
        h4 = a11.lanewise(FMA, b5, h4);
        h5 = a11.lanewise(FMA, b6, h5);
        h6 = a11.lanewise(FMA, b7, h6);
        h7 = a11.lanewise(FMA, b8, h7);
        h8 = a11.lanewise(FMA, b9, h8);
        h9 = a11.lanewise(FMA, b10, h9);
        h10 = a11.lanewise(FMA, b11, h10);

        // Adding 1.5 * 2^(52 + e) and taking it away again rounds to a multiple of 2^e, which is the carry.
        // Three chains of carries run side by side, and each ends one limb into the next.
        DoubleVector rounder;
        DoubleVector carry;
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p74);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p159);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p244);
        carry = h8.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h8 = h8.lanewise(SUB, carry);
        h9 = h9.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p95);
        carry = h1.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h1 = h1.lanewise(SUB, carry);
        h2 = h2.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p180);
        carry = h5.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h5 = h5.lanewise(SUB, carry);
        h6 = h6.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p265);
        carry = h9.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h9 = h9.lanewise(SUB, carry);
        h10 = h10.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p116);
        carry = h2.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h2 = h2.lanewise(SUB, carry);
        h3 = h3.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p201);
        carry = h6.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h6 = h6.lanewise(SUB, carry);
        h7 = h7.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p286);
        carry = h10.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h10 = h10.lanewise(SUB, carry);
        h11 = h11.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p137);
        carry = h3.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h3 = h3.lanewise(SUB, carry);
        h4 = h4.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p222);
        carry = h7.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h7 = h7.lanewise(SUB, carry);
        h8 = h8.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p307);
        carry = h11.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h11 = h11.lanewise(SUB, carry);
        h0 = carry.lanewise(FMA, wrap, h0);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p159);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p244);
        carry = h8.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h8 = h8.lanewise(SUB, carry);
        h9 = h9.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p74);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);

        h0.intoArray(out, 0 * LANES);
        h1.intoArray(out, 1 * LANES);
        h2.intoArray(out, 2 * LANES);
        h3.intoArray(out, 3 * LANES);
        h4.intoArray(out, 4 * LANES);
        h5.intoArray(out, 5 * LANES);
        h6.intoArray(out, 6 * LANES);
        h7.intoArray(out, 7 * LANES);
        h8.intoArray(out, 8 * LANES);
        h9.intoArray(out, 9 * LANES);
        h10.intoArray(out, 10 * LANES);
        h11.intoArray(out, 11 * LANES);
    }

    public static void square(double[] out, double[] a) {
        // As in multiply, but each product of two different limbs is taken once, with one of them doubled.
        DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, 0 * LANES);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, 1 * LANES);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, 2 * LANES);
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, 3 * LANES);
        DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, 4 * LANES);
        DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, 5 * LANES);
        DoubleVector a6 = DoubleVector.fromArray(SPECIES, a, 6 * LANES);
        DoubleVector a7 = DoubleVector.fromArray(SPECIES, a, 7 * LANES);
        DoubleVector a8 = DoubleVector.fromArray(SPECIES, a, 8 * LANES);
        DoubleVector a9 = DoubleVector.fromArray(SPECIES, a, 9 * LANES);
        DoubleVector a10 = DoubleVector.fromArray(SPECIES, a, 10 * LANES);
        DoubleVector a11 = DoubleVector.fromArray(SPECIES, a, 11 * LANES);

        DoubleVector twice0 = a0.lanewise(ADD, a0);
        DoubleVector h0 = a0.lanewise(MUL, a0);
        DoubleVector h1 = twice0.lanewise(MUL, a1);
        DoubleVector h2 = twice0.lanewise(MUL, a2);
        DoubleVector h3 = twice0.lanewise(MUL, a3);
        DoubleVector h4 = twice0.lanewise(MUL, a4);
        DoubleVector h5 = twice0.lanewise(MUL, a5);
        DoubleVector h6 = twice0.lanewise(MUL, a6);
        DoubleVector h7 = twice0.lanewise(MUL, a7);
        DoubleVector h8 = twice0.lanewise(MUL, a8);
        DoubleVector h9 = twice0.lanewise(MUL, a9);
        DoubleVector h10 = twice0.lanewise(MUL, a10);
        DoubleVector h11 = twice0.lanewise(MUL, a11);

        DoubleVector wrapped11 = a11.lanewise(MUL, wrap);
        DoubleVector twice1 = a1.lanewise(ADD, a1);
        h2 = a1.lanewise(FMA, a1, h2);
        h3 = twice1.lanewise(FMA, a2, h3);
        h4 = twice1.lanewise(FMA, a3, h4);
        h5 = twice1.lanewise(FMA, a4, h5);
        h6 = twice1.lanewise(FMA, a5, h6);
        h7 = twice1.lanewise(FMA, a6, h7);
        h8 = twice1.lanewise(FMA, a7, h8);
        h9 = twice1.lanewise(FMA, a8, h9);
        h10 = twice1.lanewise(FMA, a9, h10);
        h11 = twice1.lanewise(FMA, a10, h11);
        h0 = twice1.lanewise(FMA, wrapped11, h0);

        DoubleVector wrapped10 = a10.lanewise(MUL, wrap);
        DoubleVector twice2 = a2.lanewise(ADD, a2);
        h4 = a2.lanewise(FMA, a2, h4);
        h5 = twice2.lanewise(FMA, a3, h5);
        h6 = twice2.lanewise(FMA, a4, h6);
        h7 = twice2.lanewise(FMA, a5, h7);
        h8 = twice2.lanewise(FMA, a6, h8);
        h9 = twice2.lanewise(FMA, a7, h9);
        h10 = twice2.lanewise(FMA, a8, h10);
        h11 = twice2.lanewise(FMA, a9, h11);
        h0 = twice2.lanewise(FMA, wrapped10, h0);
        h1 = twice2.lanewise(FMA, wrapped11, h1);

        DoubleVector wrapped9 = a9.lanewise(MUL, wrap);
        DoubleVector twice3 = a3.lanewise(ADD, a3);
        h6 = a3.lanewise(FMA, a3, h6);
        h7 = twice3.lanewise(FMA, a4, h7);
        h8 = twice3.lanewise(FMA, a5, h8);
        h9 = twice3.lanewise(FMA, a6, h9);
        h10 = twice3.lanewise(FMA, a7, h10);
        h11 = twice3.lanewise(FMA, a8, h11);
        h0 = twice3.lanewise(FMA, wrapped9, h0);
        h1 = twice3.lanewise(FMA, wrapped10, h1);
        h2 = twice3.lanewise(FMA, wrapped11, h2);

        DoubleVector wrapped8 = a8.lanewise(MUL, wrap);
        DoubleVector twice4 = a4.lanewise(ADD, a4);
        h8 = a4.lanewise(FMA, a4, h8);
        h9 = twice4.lanewise(FMA, a5, h9);
        h10 = twice4.lanewise(FMA, a6, h10);
        h11 = twice4.lanewise(FMA, a7, h11);
        h0 = twice4.lanewise(FMA, wrapped8, h0);
        h1 = twice4.lanewise(FMA, wrapped9, h1);
        h2 = twice4.lanewise(FMA, wrapped10, h2);
        h3 = twice4.lanewise(FMA, wrapped11, h3);

        DoubleVector wrapped7 = a7.lanewise(MUL, wrap);
        DoubleVector twice5 = a5.lanewise(ADD, a5);
        h10 = a5.lanewise(FMA, a5, h10);
        h11 = twice5.lanewise(FMA, a6, h11);
        h0 = twice5.lanewise(FMA, wrapped7, h0);
        h1 = twice5.lanewise(FMA, wrapped8, h1);
        h2 = twice5.lanewise(FMA, wrapped9, h2);
        h3 = twice5.lanewise(FMA, wrapped10, h3);
        h4 = twice5.lanewise(FMA, wrapped11, h4);

        DoubleVector wrapped6 = a6.lanewise(MUL, wrap);
        DoubleVector twice6 = a6.lanewise(ADD, a6);
        h0 = a6.lanewise(FMA, wrapped6, h0);
        h1 = twice6.lanewise(FMA, wrapped7, h1);
        h2 = twice6.lanewise(FMA, wrapped8, h2);
        h3 = twice6.lanewise(FMA, wrapped9, h3);
        h4 = twice6.lanewise(FMA, wrapped10, h4);
        h5 = twice6.lanewise(FMA, wrapped11, h5);

        DoubleVector twice7 = a7.lanewise(ADD, a7);
        h2 = a7.lanewise(FMA, wrapped7, h2);
        h3 = twice7.lanewise(FMA, wrapped8, h3);
        h4 = twice7.lanewise(FMA, wrapped9, h4);
        h5 = twice7.lanewise(FMA, wrapped10, h5);
        h6 = twice7.lanewise(FMA, wrapped11, h6);

        DoubleVector twice8 = a8.lanewise(ADD, a8);
        h4 = a8.lanewise(FMA, wrapped8, h4);
        h5 = twice8.lanewise(FMA, wrapped9, h5);
        h6 = twice8.lanewise(FMA, wrapped10, h6);
        h7 = twice8.lanewise(FMA, wrapped11, h7);

        DoubleVector twice9 = a9.lanewise(ADD, a9);
        h6 = a9.lanewise(FMA, wrapped9, h6);
        h7 = twice9.lanewise(FMA, wrapped10, h7);
        h8 = twice9.lanewise(FMA, wrapped11, h8);

        DoubleVector twice10 = a10.lanewise(ADD, a10);
        h8 = a10.lanewise(FMA, wrapped10, h8);
        h9 = twice10.lanewise(FMA, wrapped11, h9);

        h10 = a11.lanewise(FMA, wrapped11, h10);

        // Adding 1.5 * 2^(52 + e) and taking it away again rounds to a multiple of 2^e, which is the carry.
        // Three chains of carries run side by side, and each ends one limb into the next.
        DoubleVector rounder;
        DoubleVector carry;
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p74);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p159);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p244);
        carry = h8.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h8 = h8.lanewise(SUB, carry);
        h9 = h9.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p95);
        carry = h1.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h1 = h1.lanewise(SUB, carry);
        h2 = h2.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p180);
        carry = h5.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h5 = h5.lanewise(SUB, carry);
        h6 = h6.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p265);
        carry = h9.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h9 = h9.lanewise(SUB, carry);
        h10 = h10.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p116);
        carry = h2.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h2 = h2.lanewise(SUB, carry);
        h3 = h3.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p201);
        carry = h6.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h6 = h6.lanewise(SUB, carry);
        h7 = h7.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p286);
        carry = h10.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h10 = h10.lanewise(SUB, carry);
        h11 = h11.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p137);
        carry = h3.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h3 = h3.lanewise(SUB, carry);
        h4 = h4.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p222);
        carry = h7.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h7 = h7.lanewise(SUB, carry);
        h8 = h8.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p307);
        carry = h11.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h11 = h11.lanewise(SUB, carry);
        h0 = carry.lanewise(FMA, wrap, h0);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p159);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p244);
        carry = h8.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h8 = h8.lanewise(SUB, carry);
        h9 = h9.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p74);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);

        h0.intoArray(out, 0 * LANES);
        h1.intoArray(out, 1 * LANES);
        h2.intoArray(out, 2 * LANES);
        h3.intoArray(out, 3 * LANES);
        h4.intoArray(out, 4 * LANES);
        h5.intoArray(out, 5 * LANES);
        h6.intoArray(out, 6 * LANES);
        h7.intoArray(out, 7 * LANES);
        h8.intoArray(out, 8 * LANES);
        h9.intoArray(out, 9 * LANES);
        h10.intoArray(out, 10 * LANES);
        h11.intoArray(out, 11 * LANES);
    }
}
