// Written by tools/GenerateFields.java: change that, not this.
package dev.sluice.crypto.lanes;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.SUB;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Exact arithmetic modulo 2^256 - 4294968273 on as many elements as a vector has doubles. An output may be one of the inputs.
 *
 * <p>An element is the plain sum of 6 signed limbs, one to a row. Limb i is a whole multiple of 2^e(i), where e(i) is
 * 256 i / 6 rounded up. The element has <em>size</em> m if no limb i exceeds 1.01 m 2^(e(i + 1) - 1) either way.
 * A product has size 1, and sizes add in a sum or difference.
 *
 * <p>The product of two limbs has too many bits for a double, so two fused multiply-adds split it. The first adds it to
 * {@code high}, which starts at a constant so large that the product's low bits are rounded away. The second subtracts
 * what {@code high} gained from the exact product, which leaves just those bits, for the column h.
 *
 * <p><b>The sizes of two factors must multiply to 484 at most.</b> Then {@code high} keeps its exponent, every other sum
 * stays below 2^53 of its units, and no bit is lost. {@code FieldsTest} works these bounds out.
 */
public final class Secp256k1Field {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int LANES = SPECIES.length();
    public static final int LIMBS = 6;
    public static final Radix RADIX = new Radix(LANES, LIMBS, 256, 4294968273L);

    /** 2^256 is 4294968273 in the field, so this factor moves a limb down by six rows. */
    private static final double WRAP = 4294968273L * 0x1p-256;

    private Secp256k1Field() {}

    /** Zero in every lane. */
    public static double[] create() {
        return new double[LIMBS * LANES];
    }

    /** j a + k b, for small whole j and k. */
    public static void combine(double[] out, int j, double[] a, int k, double[] b) {
        DoubleVector timesA = DoubleVector.broadcast(SPECIES, (double) j);
        DoubleVector timesB = DoubleVector.broadcast(SPECIES, (double) k);
        for (int row = 0; row < LIMBS * LANES; row += LANES) {
            DoubleVector first = DoubleVector.fromArray(SPECIES, a, row).lanewise(MUL, timesA);
            DoubleVector.fromArray(SPECIES, b, row).lanewise(FMA, timesB, first).intoArray(out, row);
        }
    }

    public static void multiply(double[] out, double[] a, double[] b) {
        DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);

        // Column 10
        DoubleVector high = DoubleVector.broadcast(SPECIES, 0x1.8p524);
        DoubleVector start = high;
        DoubleVector b5 = DoubleVector.fromArray(SPECIES, b, 5 * LANES);
        DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, 5 * LANES);
        DoubleVector next = a5.lanewise(FMA, b5, high);
        DoubleVector h10 = a5.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        DoubleVector h11 = high.lanewise(SUB, start);

        // Column 9
        high = DoubleVector.broadcast(SPECIES, 0x1.8p481);
        start = high;
        DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, 4 * LANES);
        next = a4.lanewise(FMA, b5, high);
        DoubleVector h9 = a4.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        DoubleVector b4 = DoubleVector.fromArray(SPECIES, b, 4 * LANES);
        next = a5.lanewise(FMA, b4, high);
        h9 = h9.lanewise(ADD, a5.lanewise(FMA, b4, high.lanewise(SUB, next)));
        high = next;
        h10 = h10.lanewise(ADD, high.lanewise(SUB, start));

        // Column 8
        high = DoubleVector.broadcast(SPECIES, 0x1.8p438);
        start = high;
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, 3 * LANES);
        next = a3.lanewise(FMA, b5, high);
        DoubleVector h8 = a3.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        next = a4.lanewise(FMA, b4, high);
        h8 = h8.lanewise(ADD, a4.lanewise(FMA, b4, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, 3 * LANES);
        next = a5.lanewise(FMA, b3, high);
        h8 = h8.lanewise(ADD, a5.lanewise(FMA, b3, high.lanewise(SUB, next)));
        high = next;
        h9 = h9.lanewise(ADD, high.lanewise(SUB, start));

        // Column 7
        high = DoubleVector.broadcast(SPECIES, 0x1.8p396);
        start = high;
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, 2 * LANES);
        next = a2.lanewise(FMA, b5, high);
        DoubleVector h7 = a2.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        next = a3.lanewise(FMA, b4, high);
        h7 = h7.lanewise(ADD, a3.lanewise(FMA, b4, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, b3, high);
        h7 = h7.lanewise(ADD, a4.lanewise(FMA, b3, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, 2 * LANES);
        next = a5.lanewise(FMA, b2, high);
        h7 = h7.lanewise(ADD, a5.lanewise(FMA, b2, high.lanewise(SUB, next)));
        high = next;
        h8 = h8.lanewise(ADD, high.lanewise(SUB, start));

        // Column 6
        high = DoubleVector.broadcast(SPECIES, 0x1.8p353);
        start = high;
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, 1 * LANES);
        next = a1.lanewise(FMA, b5, high);
        DoubleVector h6 = a1.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        next = a2.lanewise(FMA, b4, high);
        h6 = h6.lanewise(ADD, a2.lanewise(FMA, b4, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, b3, high);
        h6 = h6.lanewise(ADD, a3.lanewise(FMA, b3, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, b2, high);
        h6 = h6.lanewise(ADD, a4.lanewise(FMA, b2, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, 1 * LANES);
        next = a5.lanewise(FMA, b1, high);
        h6 = h6.lanewise(ADD, a5.lanewise(FMA, b1, high.lanewise(SUB, next)));
        high = next;
        h7 = h7.lanewise(ADD, high.lanewise(SUB, start));

        // Column 5
        high = DoubleVector.broadcast(SPECIES, 0x1.8p310);
        start = high;
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, 0 * LANES);
        next = a0.lanewise(FMA, b5, high);
        DoubleVector h5 = a0.lanewise(FMA, b5, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, b4, high);
        h5 = h5.lanewise(ADD, a1.lanewise(FMA, b4, high.lanewise(SUB, next)));
        high = next;
        next = a2.lanewise(FMA, b3, high);
        h5 = h5.lanewise(ADD, a2.lanewise(FMA, b3, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, b2, high);
        h5 = h5.lanewise(ADD, a3.lanewise(FMA, b2, high.lanewise(SUB, next)));
        high = next;
        next = a4.lanewise(FMA, b1, high);
        h5 = h5.lanewise(ADD, a4.lanewise(FMA, b1, high.lanewise(SUB, next)));
        high = next;
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, 0 * LANES);
        next = a5.lanewise(FMA, b0, high);
        h5 = h5.lanewise(ADD, a5.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        next = h11.lanewise(FMA, wrap, high);
        h5 = h5.lanewise(ADD, h11.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h6 = h6.lanewise(ADD, high.lanewise(SUB, start));

        // Column 4
        high = DoubleVector.broadcast(SPECIES, 0x1.8p268);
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
        next = h10.lanewise(FMA, wrap, high);
        h4 = h4.lanewise(ADD, h10.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h5 = h5.lanewise(ADD, high.lanewise(SUB, start));

        // Column 3
        high = DoubleVector.broadcast(SPECIES, 0x1.8p225);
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
        next = h9.lanewise(FMA, wrap, high);
        h3 = h3.lanewise(ADD, h9.lanewise(FMA, wrap, high.lanewise(SUB, next)));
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
        next = h8.lanewise(FMA, wrap, high);
        h2 = h2.lanewise(ADD, h8.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h3 = h3.lanewise(ADD, high.lanewise(SUB, start));

        // Column 1
        high = DoubleVector.broadcast(SPECIES, 0x1.8p140);
        start = high;
        next = a0.lanewise(FMA, b1, high);
        DoubleVector h1 = a0.lanewise(FMA, b1, high.lanewise(SUB, next));
        high = next;
        next = a1.lanewise(FMA, b0, high);
        h1 = h1.lanewise(ADD, a1.lanewise(FMA, b0, high.lanewise(SUB, next)));
        high = next;
        next = h7.lanewise(FMA, wrap, high);
        h1 = h1.lanewise(ADD, h7.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h2 = h2.lanewise(ADD, high.lanewise(SUB, start));

        // The top limb's carry is wrapped with column 6.
        DoubleVector rounder = DoubleVector.broadcast(SPECIES, 0x1.8p308);
        DoubleVector carry = h5.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h5 = h5.lanewise(SUB, carry);
        h6 = h6.lanewise(ADD, carry);

        // Column 0
        high = DoubleVector.broadcast(SPECIES, 0x1.8p97);
        start = high;
        next = a0.lanewise(FMA, b0, high);
        DoubleVector h0 = a0.lanewise(FMA, b0, high.lanewise(SUB, next));
        high = next;
        next = h6.lanewise(FMA, wrap, high);
        h0 = h0.lanewise(ADD, h6.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h1 = h1.lanewise(ADD, high.lanewise(SUB, start));

        // Each carry is tiny beside a limb, so one round of them is enough.
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p266);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p223);
        carry = h3.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h3 = h3.lanewise(SUB, carry);
        h4 = h4.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p180);
        carry = h2.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h2 = h2.lanewise(SUB, carry);
        h3 = h3.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p138);
        carry = h1.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h1 = h1.lanewise(SUB, carry);
        h2 = h2.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p95);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);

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

        // Column 10
        DoubleVector high = DoubleVector.broadcast(SPECIES, 0x1.8p524);
        DoubleVector start = high;
        DoubleVector a5 = DoubleVector.fromArray(SPECIES, a, 5 * LANES);
        DoubleVector next = a5.lanewise(FMA, a5, high);
        DoubleVector h10 = a5.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        DoubleVector h11 = high.lanewise(SUB, start);

        // Column 9
        high = DoubleVector.broadcast(SPECIES, 0x1.8p481);
        start = high;
        DoubleVector a4 = DoubleVector.fromArray(SPECIES, a, 4 * LANES);
        DoubleVector twice4 = a4.lanewise(ADD, a4);
        next = twice4.lanewise(FMA, a5, high);
        DoubleVector h9 = twice4.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        h10 = h10.lanewise(ADD, high.lanewise(SUB, start));

        // Column 8
        high = DoubleVector.broadcast(SPECIES, 0x1.8p438);
        start = high;
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, a, 3 * LANES);
        DoubleVector twice3 = a3.lanewise(ADD, a3);
        next = twice3.lanewise(FMA, a5, high);
        DoubleVector h8 = twice3.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        next = a4.lanewise(FMA, a4, high);
        h8 = h8.lanewise(ADD, a4.lanewise(FMA, a4, high.lanewise(SUB, next)));
        high = next;
        h9 = h9.lanewise(ADD, high.lanewise(SUB, start));

        // Column 7
        high = DoubleVector.broadcast(SPECIES, 0x1.8p396);
        start = high;
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, 2 * LANES);
        DoubleVector twice2 = a2.lanewise(ADD, a2);
        next = twice2.lanewise(FMA, a5, high);
        DoubleVector h7 = twice2.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        next = twice3.lanewise(FMA, a4, high);
        h7 = h7.lanewise(ADD, twice3.lanewise(FMA, a4, high.lanewise(SUB, next)));
        high = next;
        h8 = h8.lanewise(ADD, high.lanewise(SUB, start));

        // Column 6
        high = DoubleVector.broadcast(SPECIES, 0x1.8p353);
        start = high;
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, 1 * LANES);
        DoubleVector twice1 = a1.lanewise(ADD, a1);
        next = twice1.lanewise(FMA, a5, high);
        DoubleVector h6 = twice1.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        next = twice2.lanewise(FMA, a4, high);
        h6 = h6.lanewise(ADD, twice2.lanewise(FMA, a4, high.lanewise(SUB, next)));
        high = next;
        next = a3.lanewise(FMA, a3, high);
        h6 = h6.lanewise(ADD, a3.lanewise(FMA, a3, high.lanewise(SUB, next)));
        high = next;
        h7 = h7.lanewise(ADD, high.lanewise(SUB, start));

        // Column 5
        high = DoubleVector.broadcast(SPECIES, 0x1.8p310);
        start = high;
        DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, 0 * LANES);
        DoubleVector twice0 = a0.lanewise(ADD, a0);
        next = twice0.lanewise(FMA, a5, high);
        DoubleVector h5 = twice0.lanewise(FMA, a5, high.lanewise(SUB, next));
        high = next;
        next = twice1.lanewise(FMA, a4, high);
        h5 = h5.lanewise(ADD, twice1.lanewise(FMA, a4, high.lanewise(SUB, next)));
        high = next;
        next = twice2.lanewise(FMA, a3, high);
        h5 = h5.lanewise(ADD, twice2.lanewise(FMA, a3, high.lanewise(SUB, next)));
        high = next;
        next = h11.lanewise(FMA, wrap, high);
        h5 = h5.lanewise(ADD, h11.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h6 = h6.lanewise(ADD, high.lanewise(SUB, start));

        // Column 4
        high = DoubleVector.broadcast(SPECIES, 0x1.8p268);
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
        next = h10.lanewise(FMA, wrap, high);
        h4 = h4.lanewise(ADD, h10.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h5 = h5.lanewise(ADD, high.lanewise(SUB, start));

        // Column 3
        high = DoubleVector.broadcast(SPECIES, 0x1.8p225);
        start = high;
        next = twice0.lanewise(FMA, a3, high);
        DoubleVector h3 = twice0.lanewise(FMA, a3, high.lanewise(SUB, next));
        high = next;
        next = twice1.lanewise(FMA, a2, high);
        h3 = h3.lanewise(ADD, twice1.lanewise(FMA, a2, high.lanewise(SUB, next)));
        high = next;
        next = h9.lanewise(FMA, wrap, high);
        h3 = h3.lanewise(ADD, h9.lanewise(FMA, wrap, high.lanewise(SUB, next)));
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
        next = h8.lanewise(FMA, wrap, high);
        h2 = h2.lanewise(ADD, h8.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h3 = h3.lanewise(ADD, high.lanewise(SUB, start));

        // Column 1
        high = DoubleVector.broadcast(SPECIES, 0x1.8p140);
        start = high;
        next = twice0.lanewise(FMA, a1, high);
        DoubleVector h1 = twice0.lanewise(FMA, a1, high.lanewise(SUB, next));
        high = next;
        next = h7.lanewise(FMA, wrap, high);
        h1 = h1.lanewise(ADD, h7.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h2 = h2.lanewise(ADD, high.lanewise(SUB, start));

        // The top limb's carry is wrapped with column 6.
        DoubleVector rounder = DoubleVector.broadcast(SPECIES, 0x1.8p308);
        DoubleVector carry = h5.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h5 = h5.lanewise(SUB, carry);
        h6 = h6.lanewise(ADD, carry);

        // Column 0
        high = DoubleVector.broadcast(SPECIES, 0x1.8p97);
        start = high;
        next = a0.lanewise(FMA, a0, high);
        DoubleVector h0 = a0.lanewise(FMA, a0, high.lanewise(SUB, next));
        high = next;
        next = h6.lanewise(FMA, wrap, high);
        h0 = h0.lanewise(ADD, h6.lanewise(FMA, wrap, high.lanewise(SUB, next)));
        high = next;
        h1 = h1.lanewise(ADD, high.lanewise(SUB, start));

        // Each carry is tiny beside a limb, so one round of them is enough.
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p266);
        carry = h4.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h4 = h4.lanewise(SUB, carry);
        h5 = h5.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p223);
        carry = h3.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h3 = h3.lanewise(SUB, carry);
        h4 = h4.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p180);
        carry = h2.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h2 = h2.lanewise(SUB, carry);
        h3 = h3.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p138);
        carry = h1.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h1 = h1.lanewise(SUB, carry);
        h2 = h2.lanewise(ADD, carry);
        rounder = DoubleVector.broadcast(SPECIES, 0x1.8p95);
        carry = h0.lanewise(ADD, rounder).lanewise(SUB, rounder);
        h0 = h0.lanewise(SUB, carry);
        h1 = h1.lanewise(ADD, carry);

        h0.intoArray(out, 0 * LANES);
        h1.intoArray(out, 1 * LANES);
        h2.intoArray(out, 2 * LANES);
        h3.intoArray(out, 3 * LANES);
        h4.intoArray(out, 4 * LANES);
        h5.intoArray(out, 5 * LANES);
    }
}
