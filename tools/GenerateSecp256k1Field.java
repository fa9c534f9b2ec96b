import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Writes Secp256k1Field.java. Run {@code java tools/GenerateSecp256k1Field.java} from the project's root. */
final class GenerateSecp256k1Field {
    private static final Path TARGET = Path.of("src/main/java/dev/sluice/crypto/lanes/Secp256k1Field.java");
    private static final int LIMBS = 12;
    /** Carries run in chains that start this far apart, so that the processor can overlap them. */
    private static final int CHAIN = 4;
    /** No chain may end on the top limb, whose carry grows as it wraps and so must be carried on. */
    private static final int FIRST_CHAIN = 2;
    private static final String TEMPLATE = """
            // Written by tools/GenerateSecp256k1Field.java: change that, not this.
            package dev.sluice.crypto.lanes;

            import static jdk.incubator.vector.VectorOperators.ADD;
            import static jdk.incubator.vector.VectorOperators.FMA;
            import static jdk.incubator.vector.VectorOperators.MUL;
            import static jdk.incubator.vector.VectorOperators.SUB;

            import jdk.incubator.vector.DoubleVector;
            import jdk.incubator.vector.VectorSpecies;

            /**
             * Exact arithmetic modulo 2^256 - 2^32 - 977 on as many elements as a vector has doubles, in the manner of
             * {@link FieldLanes}. An output may be one of the inputs.
             *
             * <p>An element is the plain sum of 12 limbs, one to a row. Limb i is a whole multiple of 2^e(i), where e(i) is
             * 64 i / 3 rounded up. The element has <em>size</em> m if no limb i exceeds 1.01 m 2^(e(i + 1) - 1) either way.
             * A product has size 1, and sizes add in a sum or difference.
             *
             * <p><b>The sizes of two factors must multiply to 256 at most.</b> The fullest columns of a product are then at most
             * 256 * 1.01² * 14 * 2^41 of their units, and folding adds under 2^44 to those. That is below 2^53, so nothing is ever
             * rounded.
             */
            public final class Secp256k1Field {
                private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
                public static final int LANES = SPECIES.length();
                public static final int LIMBS = 12;

                /** 2^256 is 977 + 2^32 in the field. The first part moves a limb down by twelve rows, the second by eleven. */
                private static final double WRAP_LOW = 977 * 0x1p-256;
                private static final double WRAP_HIGH = 0x1p-224;

                private Secp256k1Field() {}

                /** Zero in every lane. */
                public static double[] create() {
                    return new double[LIMBS * LANES];
                }

                /** e(i), for i from 0 to 12. */
                public static int exponent(int limb) {
                    return (64 * limb + 2) / 3;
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
                    // The upper columns h come first and are folded away, as all 23 would not fit in the registers.
            %s    }

                public static void square(double[] out, double[] a) {
                    // As in multiply, but each product of two different limbs is taken once, with one of them doubled.
            %s    }
            }
            """;

    private final StringBuilder code = new StringBuilder();
    private final Set<String> declared = new HashSet<>();
    private final boolean squaring;

    private GenerateSecp256k1Field(boolean squaring) {
        this.squaring = squaring;
    }

    public static void main(String[] args) throws IOException {
        Files.writeString(TARGET, TEMPLATE.formatted(new GenerateSecp256k1Field(false).product(),
                new GenerateSecp256k1Field(true).product()));
    }

    private String product() {
        columns(LIMBS, 2 * LIMBS - 1);
        fold();
        columns(0, LIMBS);
        code.append('\n');
        line("// Three chains of carries run side by side, and each ends one limb into the next.");
        for (int step = 0; step <= CHAIN; step++) {
            for (int start = FIRST_CHAIN; start < LIMBS; start += CHAIN) {
                carry((start + step) % LIMBS);
            }
        }
        code.append('\n');
        for (int limb = 0; limb < LIMBS; limb++) {
            line("h%d.intoArray(out, %<d * LANES);", limb);
        }
        return code.toString();
    }

    private void columns(int from, int to) {
        for (int i = 0; i < LIMBS; i++) {
            for (int j = squaring ? i : 0; j < LIMBS; j++) {
                if (i + j >= from && i + j < to) {
                    accumulate(i + j, squaring && i != j ? twice(i) : limb("a", i), limb(squaring ? "a" : "b", j));
                }
            }
        }
    }

    private void fold() {
        code.append('\n');
        line("// Each upper column passes on its carry, all at once, and is then small enough to be wrapped.");
        line("// Adding 1.5 * 2^(52 + e) and taking it away again rounds to a multiple of 2^e, which is the carry.");
        line("DoubleVector wrapLow = DoubleVector.broadcast(SPECIES, WRAP_LOW);");
        line("DoubleVector wrapHigh = DoubleVector.broadcast(SPECIES, WRAP_HIGH);");
        int top = 2 * LIMBS - 1;
        for (int column = top - 1; column >= LIMBS; column--) {
            split(column);
            assign("h" + (column + 1), column + 1 == top ? "carry" : "h%d.lanewise(ADD, carry)".formatted(column + 1));
        }
        for (int column = LIMBS; column < top; column++) {
            accumulate(column - LIMBS, "h" + column, "wrapLow");
            accumulate(column - LIMBS + 1, "h" + column, "wrapHigh");
        }
        line("// The topmost carry's high part is still a multiple of 2^267, so it wraps twice.");
        accumulate(LIMBS - 1, "h" + top, "wrapLow");
        line("h%d = h%<d.lanewise(MUL, wrapHigh);", top);
        accumulate(0, "h" + top, "wrapLow");
        accumulate(2, "h" + top, "wrapHigh");
        code.append('\n');
    }

    private void carry(int limb) {
        split(limb);
        if (limb == LIMBS - 1) {
            accumulate(0, "carry", "wrapLow");
            accumulate(1, "carry", "wrapHigh");
        } else {
            line("h%d = h%<d.lanewise(ADD, carry);", limb + 1);
        }
    }

    private void split(int column) {
        assign("rounder", "DoubleVector.broadcast(SPECIES, 0x1.8p%d)".formatted(52 + (64 * (column + 1) + 2) / 3));
        assign("carry", "h%d.lanewise(ADD, rounder).lanewise(SUB, rounder)".formatted(column));
        line("h%d = h%<d.lanewise(SUB, carry);", column);
    }

    private String limb(String array, int limb) {
        return once(array + limb, "DoubleVector.fromArray(SPECIES, %s, %d * LANES)".formatted(array, limb));
    }

    private String twice(int limb) {
        return once("twice" + limb, "%s.lanewise(ADD, %<s)".formatted(limb("a", limb)));
    }

    private String once(String name, String value) {
        if (!declared.contains(name)) {
            assign(name, value);
        }
        return name;
    }

    private void accumulate(int column, String left, String right) {
        String sum = "h" + column;
        assign(sum, declared.contains(sum)
                ? "%s.lanewise(FMA, %s, %s)".formatted(left, right, sum)
                : "%s.lanewise(MUL, %s)".formatted(left, right));
    }

    private void assign(String name, String value) {
        line("%s%s = %s;", declared.add(name) ? "DoubleVector " : "", name, value);
    }

    private void line(String format, Object... arguments) {
        code.append("        ").append(format.formatted(arguments)).append('\n');
    }
}
