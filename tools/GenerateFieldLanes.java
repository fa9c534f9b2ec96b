import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes FieldLanes.java. Run {@code java tools/GenerateFieldLanes.java} from the project's root. */
final class GenerateFieldLanes {
    private static final Path TARGET = Path.of("src/main/java/dev/sluice/crypto/lanes/FieldLanes.java");
    private static final int LIMBS = 12;
    /** Carries run in chains that start this far apart, so that the processor can overlap them. */
    private static final int CHAIN = 4;
    private static final String TEMPLATE = """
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
            %s    }

                public static void square(double[] out, double[] a) {
                    // As in multiply, but each product of two different limbs is taken once, with one of them doubled.
            %s    }
            }
            """;

    private final StringBuilder code = new StringBuilder();
    private final boolean[] started = new boolean[LIMBS];

    public static void main(String[] args) throws IOException {
        Files.writeString(TARGET,
                TEMPLATE.formatted(new GenerateFieldLanes().multiply(), new GenerateFieldLanes().square()));
    }

    private String multiply() {
        line("DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);");
        for (int j = 0; j < LIMBS; j++) {
            load("b", j);
        }
        for (int i = 0; i < LIMBS; i++) {
            code.append('\n');
            load("a", i);
            if (i > 0) {
                line("b%d = b%<d.lanewise(MUL, wrap);", LIMBS - i);
            }
            for (int j = 0; j < LIMBS; j++) {
                accumulate(i + j, "a" + i, "b" + j);
            }
        }
        return carryAndStore();
    }

    private String square() {
        line("DoubleVector wrap = DoubleVector.broadcast(SPECIES, WRAP);");
        for (int i = 0; i < LIMBS; i++) {
            load("a", i);
        }
        for (int i = 0; i < LIMBS; i++) {
            code.append('\n');
            if (i > 0 && i <= LIMBS / 2) {
                line("DoubleVector wrapped%d = a%<d.lanewise(MUL, wrap);", LIMBS - i);
            }
            if (i < LIMBS - 1) {
                line("DoubleVector twice%d = a%<d.lanewise(ADD, a%<d);", i);
            }
            for (int j = i; j < LIMBS; j++) {
                accumulate(i + j, (i == j ? "a" : "twice") + i, (i + j < LIMBS ? "a" : "wrapped") + j);
            }
        }
        return carryAndStore();
    }

    private void load(String array, int limb) {
        line("DoubleVector %1$s%2$d = DoubleVector.fromArray(SPECIES, %1$s, %2$d * LANES);", array, limb);
    }

    private void accumulate(int position, String left, String right) {
        int column = position % LIMBS;
        line(started[column] ? "h%1$d = %2$s.lanewise(FMA, %3$s, h%1$d);" : "DoubleVector h%d = %s.lanewise(MUL, %s);",
                column, left, right);
        started[column] = true;
    }

    private String carryAndStore() {
        code.append('\n');
        line("// Adding 1.5 * 2^(52 + e) and taking it away again rounds to a multiple of 2^e, which is the carry.");
        line("// Three chains of carries run side by side, and each ends one limb into the next.");
        line("DoubleVector rounder;");
        line("DoubleVector carry;");
        for (int step = 0; step <= CHAIN; step++) {
            for (int start = 0; start < LIMBS; start += CHAIN) {
                carry((start + step) % LIMBS);
            }
        }
        code.append('\n');
        for (int limb = 0; limb < LIMBS; limb++) {
            line("h%d.intoArray(out, %<d * LANES);", limb);
        }
        return code.toString();
    }

    private void carry(int limb) {
        line("rounder = DoubleVector.broadcast(SPECIES, 0x1.8p%d);", 52 + (85 * (limb + 1) + 3) / 4);
        line("carry = h%d.lanewise(ADD, rounder).lanewise(SUB, rounder);", limb);
        line("h%d = h%<d.lanewise(SUB, carry);", limb);
        if (limb == LIMBS - 1) {
            line("h0 = carry.lanewise(FMA, wrap, h0);");
        } else {
            line("h%d = h%<d.lanewise(ADD, carry);", limb + 1);
        }
    }

    private void line(String format, Object... arguments) {
        code.append("        ").append(format.formatted(arguments)).append('\n');
    }
}
