// Written by tools/GenerateFields.java: change that, not this.
package dev.sluice.crypto.lanes;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.SUB;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Exact arithmetic modulo 2^255 - 19 on as many elements as a vector has doubles. An output may be one of the inputs.
 *
 * <p>An element is the plain sum of 6 signed limbs, one to a row. Limb i is a whole multiple of 2^e(i), where e(i) is
 * 255 i / 6 rounded up. The element has <em>size</em> m if no limb i exceeds 1.01 m 2^(e(i + 1) - 1) either way.
 * A product has size 1, and sizes add in a sum or difference.
 *
 * <p>The product of two limbs has too many bits for a double, so two fused multiply-adds split it. The first adds it to
 * {@code high}, which starts at a constant so large that the product's low bits are rounded away. The second subtracts
 * what {@code high} gained from the exact product, which leaves just those bits, for the column h.
 *
 * <p><b>The sizes of two factors must multiply to 12 at most.</b> Then {@code high} keeps its exponent, every other sum
 * stays below 2^53 of its units, and no bit is lost. {@code FieldsTest} works these bounds out.
 */
public final class FieldLanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int LANES = SPECIES.length();
    public static final int LIMBS = 6;
    public static final Radix RADIX = new Radix(LANES, LIMBS, 255, 19L);

    /** 2^255 is 19 in the field, so this factor moves a limb down by six rows. */
    private static final double WRAP = 19L * 0x1p-255;

    private FieldLanes() {}

    /** Zero in every lane. */
    public static double[] create() {
        return new double[LIMBS * LANES];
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
        DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);

        // Column 5
        DoubleVector high = DoubleVector.broadcast(SPECIES, 0x1.8p309);
        DoubleVector start = high;
        DoubleVector b5 = DoubleVector.fromArray(SPECIES, b, 5 * LANES);
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, 0 * LANES);
        DoubleVector next = a0.lanewise(FMA, b5, high);
        DoubleVector h5 = a0.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        DoubleVector b4 = DoubleVector.fromArray(SPECIES, b, 4 * LANES);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, 1 * LANES);
        next = a1.lanewise(FMA, b4, high);
        h5 = h5.lanewise(ADD, a1.lanewise(FMA, b4, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, 3 * LANES);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, 2 * LANES);
        next = a2.lanewise(FMA, b3, high);
        h5 = h5.lanewise(ADD, a2.lanewise(FMA, b3, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, 2 * LANES);
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, 3 * LANES);
        next = a3.lanewise(FMA, b2, high);
        h5 = h5.lanewise(ADD, a3.lanewise(FMA, b2, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, 1 * LANES);
        DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, 4 * LANES);
        next = a4.lanewise(FMA, b1, high);
        h5 = h5.lanewise(ADD, a4.lanewise(FMA, b1, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, 0 * LANES);
        DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, 5 * LANES);
        next = a5.lanewise(FMA, b0, high);
        h5 = h5.lanewise(ADD, a5.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        DoubleVector h6 = high.lanewise(SUB, start);

        // Column 4
        high = DoubleVector.broadcast(SPECIES, 0x1.8p267);
        start = high;
        next = a0.lanewise(FMA, b4, high);
        DoubleVector h4 = a0.lanewise(FMA, b4, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, b3, high);
        h4 = h4.lanewise(ADD, a1.lanewise(FMA, b3, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, b2, high);
        h4 = h4.lanewise(ADD, a2.lanewise(FMA, b2, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, b1, high);
        h4 = h4.lanewise(ADD, a3.lanewise(FMA, b1, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, b0, high);
        h4 = h4.lanewise(ADD, a4.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped5 = b5.lanewise(MUL, wrap);
        next = a5.lanewise(FMA, wrapped5, high);
        h4 = h4.lanewise(ADD, a5.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        h5 = h5.lanewise(ADD, high.lanewise(SUB, start));

        // Column 3
        high = DoubleVector.broadcast(SPECIES, 0x1.8p224);
        start = high;
        next = a0.lanewise(FMA, b3, high);
        DoubleVector h3 = a0.lanewise(FMA, b3, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, b2, high);
        h3 = h3.lanewise(ADD, a1.lanewise(FMA, b2, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, b1, high);
        h3 = h3.lanewise(ADD, a2.lanewise(FMA, b1, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, b0, high);
        h3 = h3.lanewise(ADD, a3.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, wrapped5, high);
        h3 = h3.lanewise(ADD, a4.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped4 = b4.lanewise(MUL, wrap);
        next = a5.lanewise(FMA, wrapped4, high);
        h3 = h3.lanewise(ADD, a5.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        h4 = h4.lanewise(ADD, high.lanewise(SUB, start));

        // Column 2
        high = DoubleVector.broadcast(SPECIES, 0x1.8p182);
        start = high;
        next = a0.lanewise(FMA, b2, high);
        DoubleVector h2 = a0.lanewise(FMA, b2, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, b1, high);
        h2 = h2.lanewise(ADD, a1.lanewise(FMA, b1, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, b0, high);
        h2 = h2.lanewise(ADD, a2.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, wrapped5, high);
        h2 = h2.lanewise(ADD, a3.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, wrapped4, high);
        h2 = h2.lanewise(ADD, a4.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped3 = b3.lanewise(MUL, wrap);
        next = a5.lanewise(FMA, wrapped3, high);
        h2 = h2.lanewise(ADD, a5.lanewise(FMA, wrapped3, high.lanewise(SUB, next)));
        high = next;
        h3 = h3.lanewise(ADD, high.lanewise(SUB, start));

        // Column 1
        high = DoubleVector.broadcast(SPECIES, 0x1.8p139);
        start = high;
        next = a0.lanewise(FMA, b1, high);
        DoubleVector h1 = a0.lanewise(FMA, b1, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, b0, high);
        h1 = h1.lanewise(ADD, a1.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, wrapped5, high);
        h1 = h1.lanewise(ADD, a2.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, wrapped4, high);
        h1 = h1.lanewise(ADD, a3.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, wrapped3, high);
        h1 = h1.lanewise(ADD, a4.lanewise(FMA, wrapped3, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped2 = b2.lanewise(MUL, wrap);
        next = a5.lanewise(FMA, wrapped2, high);
        h1 = h1.lanewise(ADD, a5.lanewise(FMA, wrapped2, high.lanewise(SUB, next)));
        high = next;
        h2 = h2.lanewise(ADD, high.lanewise(SUB, start));

        // Column 0
        high = DoubleVector.broadcast(SPECIES, 0x1.8p97);
        start = high;
        next = a0.lanewise(FMA, b0, high);
        DoubleVector h0 = a0.lanewise(FMA, b0, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, wrapped5, high);
        h0 = h0.lanewise(ADD, a1.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, wrapped4, high);
        h0 = h0.lanewise(ADD, a2.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, wrapped3, high);
        h0 = h0.lanewise(ADD, a3.lanewise(FMA, wrapped3, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, wrapped2, high);
        h0 = h0.lanewise(ADD, a4.lanewise(FMA, wrapped2, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped1 = b1.lanewise(MUL, wrap);
        next = a5.lanewise(FMA, wrapped1, high);
        h0 = h0.lanewise(ADD, a5.lanewise(FMA, wrapped1, high.lanewise(SUB, next)));
        high = next;
        h1 = h1.lanewise(ADD, high.lanewise(SUB, start));

        // Each carry is tiny beside a limb, so one round of them is enough.
        h0 = h6.lanewise(FMA, wrap, h0);
        DoubleVector rounder = DoubleVector.broadcast(SPECIES, 0x1.8p307);
        DoubleVector carry = h5.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h5 = h5.lanewise(SUB, carry);
        DoubleVector topCarry = carry;
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p265);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p222);
        carry = h3.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h3 = h3.lanewise(SUB, carry);
        h4 = h4.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p180);
        carry = h2.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h2 = h2.lanewise(SUB, carry);
        h3 = h3.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p137);
        carry = h1.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h1 = h1.lanewise(SUB, carry);
        h2 = h2.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p95);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);
        h0 = topCarry.lanewise(FMA, wrap, h0);

        h0.intoArray(out, 0 * LANES);
        h1.intoArray(out, 1 * LANES);
        h2.intoArray(out, 2 * LANES);
        h3.intoArray(out, 3 * LANES);
        h4.intoArray(out, 4 * LANES);
        h5.intoArray(out, 5 * LANES);
    }

    /** As {@link #multiply}, but each product of two different limbs is taken once, with one of them doubled. */
    public static void square(double[] out, double[] a) {
        DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);

        // Column 5
        DoubleVector high = DoubleVector.broadcast(SPECIES, 0x1.8p309);
        DoubleVector start = high;
        DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, 5 * LANES);
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, 0 * LANES);
        DoubleVector twice0 = a0.lanewise(ADD, a0);
        DoubleVector next = twice0.lanewise(FMA, a5, high);
        DoubleVector h5 = twice0.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, 4 * LANES);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, 1 * LANES);
        DoubleVector twice1 = a1.lanewise(ADD, a1);
        next = twice1.lanewise(FMA, a4, high);
        h5 = h5.lanewise(ADD, twice1.lanewise(FMA, a4, high.lanewise(SUB, next)));
        high = next;
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, 3 * LANES);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, 2 * LANES);
        DoubleVector twice2 = a2.lanewise(ADD, a2);
        next = twice2.lanewise(FMA, a3, high);
        h5 = h5.lanewise(ADD, twice2.lanewise(FMA, a3, high.lanewise(SUB, next)));
        high = next;
        DoubleVector h6 = high.lanewise(SUB, start);

        // Column 4
        high = DoubleVector.broadcast(SPECIES, 0x1.8p267);
        start = high;
        next = twice0.lanewise(FMA, a4, high);
        DoubleVector h4 = twice0.lanewise(FMA, a4, high.lanewise(SUB, next));
        high = next;
        next = twice1.lanewise(FMA, a3, high);
        h4 = h4.lanewise(ADD, twice1.lanewise(FMA, a3, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, a2, high);
        h4 = h4.lanewise(ADD, a2.lanewise(FMA, a2, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped5 = a5.lanewise(MUL, wrap);
        next = a5.lanewise(FMA, wrapped5, high);
        h4 = h4.lanewise(ADD, a5.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        h5 = h5.lanewise(ADD, high.lanewise(SUB, start));

        // Column 3
        high = DoubleVector.broadcast(SPECIES, 0x1.8p224);
        start = high;
        next = twice0.lanewise(FMA, a3, high);
        DoubleVector h3 = twice0.lanewise(FMA, a3, high.lanewise(SUB, next));
        high = next;
        next = twice1.lanewise(FMA, a2, high);
        h3 = h3.lanewise(ADD, twice1.lanewise(FMA, a2, high.lanewise(SUB, next)));
        high = next;
        DoubleVector twice4 = a4.lanewise(ADD, a4);
        next = twice4.lanewise(FMA, wrapped5, high);
        h3 = h3.lanewise(ADD, twice4.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        h4 = h4.lanewise(ADD, high.lanewise(SUB, start));

        // Column 2
        high = DoubleVector.broadcast(SPECIES, 0x1.8p182);
        start = high;
        next = twice0.lanewise(FMA, a2, high);
        DoubleVector h2 = twice0.lanewise(FMA, a2, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, a1, high);
        h2 = h2.lanewise(ADD, a1.lanewise(FMA, a1, high.lanewise(SUB, next)));
        high = next;
        DoubleVector twice3 = a3.lanewise(ADD, a3);
        next = twice3.lanewise(FMA, wrapped5, high);
        h2 = h2.lanewise(ADD, twice3.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped4 = a4.lanewise(MUL, wrap);
        next = a4.lanewise(FMA, wrapped4, high);
        h2 = h2.lanewise(ADD, a4.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        h3 = h3.lanewise(ADD, high.lanewise(SUB, start));

        // Column 1
        high = DoubleVector.broadcast(SPECIES, 0x1.8p139);
        start = high;
        next = twice0.lanewise(FMA, a1, high);
        DoubleVector h1 = twice0.lanewise(FMA, a1, high.lanewise(SUB, next));
        high = next;
        next = twice2.lanewise(FMA, wrapped5, high);
        h1 = h1.lanewise(ADD, twice2.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        next = twice3.lanewise(FMA, wrapped4, high);
        h1 = h1.lanewise(ADD, twice3.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        h2 = h2.lanewise(ADD, high.lanewise(SUB, start));

        // Column 0
        high = DoubleVector.broadcast(SPECIES, 0x1.8p97);
        start = high;
        next = a0.lanewise(FMA, a0, high);
        DoubleVector h0 = a0.lanewise(FMA, a0, high.lanewise(SUB, next));
        high = next;
        next = twice1.lanewise(FMA, wrapped5, high);
        h0 = h0.lanewise(ADD, twice1.lanewise(FMA, wrapped5, high.lanewise(SUB, next)));
        high = next;
        next = twice2.lanewise(FMA, wrapped4, high);
        h0 = h0.lanewise(ADD, twice2.lanewise(FMA, wrapped4, high.lanewise(SUB, next)));
        high = next;
        DoubleVector wrapped3 = a3.lanewise(MUL, wrap);
        next = a3.lanewise(FMA, wrapped3, high);
        h0 = h0.lanewise(ADD, a3.lanewise(FMA, wrapped3, high.lanewise(SUB, next)));
        high = next;
        h1 = h1.lanewise(ADD, high.lanewise(SUB, start));

        // Each carry is tiny beside a limb, so one round of them is enough.
        h0 = h6.lanewise(FMA, wrap, h0);
        DoubleVector rounder = DoubleVector.broadcast(SPECIES, 0x1.8p307);
        DoubleVector carry = h5.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h5 = h5.lanewise(SUB, carry);
        DoubleVector topCarry = carry;
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p265);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p222);
        carry = h3.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h3 = h3.lanewise(SUB, carry);
        h4 = h4.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p180);
        carry = h2.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h2 = h2.lanewise(SUB, carry);
        h3 = h3.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p137);
        carry = h1.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h1 = h1.lanewise(SUB, carry);
        h2 = h2.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p95);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);
        h0 = topCarry.lanewise(FMA, wrap, h0);

        h0.intoArray(out, 0 * LANES);
        h1.intoArray(out, 1 * LANES);
        h2.intoArray(out, 2 * LANES);
        h3.intoArray(out, 3 * LANES);
        h4.intoArray(out, 4 * LANES);
        h5.intoArray(out, 5 * LANES);
    }
}
