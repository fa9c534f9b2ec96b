import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Writes FieldLanes.java and Secp256k1Field.java. Run {@code java tools/GenerateFields.java} from the project's root. */
final class GenerateFields {
    private static final Path FOLDER = Path.of("src/main/java/dev/sluice/crypto/lanes");
    private static final int LIMBS = 6;
    /** A column's high part is rounded this many bits above the next limb's unit, which leaves it room to grow. */
    private static final int HEADROOM = 2;
    private static final String TEMPLATE = """
            // Written by tools/GenerateFields.java: change that, not this.
            package dev.sluice.crypto.lanes;

            import static jdk.incubator.vector.VectorOperators.ADD;
            import static jdk.incubator.vector.VectorOperators.FMA;
            import static jdk.incubator.vector.VectorOperators.MUL;
            import static jdk.incubator.vector.VectorOperators.SUB;

            import jdk.incubator.vector.DoubleVector;
            import jdk.incubator.vector.VectorSpecies;

            /**
             * Exact arithmetic modulo 2^{bits} - {c} on as many elements as a vector has doubles. An output may be one of the inputs.
             *
             * <p>An element is the plain sum of 6 signed limbs, one to a row. Limb i is a whole multiple of 2^e(i), where e(i) is
             * {bits} i / 6 rounded up. The element has <em>size</em> m if no limb i exceeds 1.01 m 2^(e(i + 1) - 1) either way.
             * A product has size 1, and sizes add in a sum or difference.
             *
             * <p>The product of two limbs has too many bits for a double, so two fused multiply-adds split it. The first adds it to
             * {@code high}, which starts at a constant so large that the product's low bits are rounded away. The second subtracts
             * what {@code high} gained from the exact product, which leaves just those bits, for the column h.
             *
             * <p><b>The sizes of two factors must multiply to {limit} at most.</b> Then {@code high} keeps its exponent, every other sum
             * stays below 2^53 of its units, and no bit is lost. {@code FieldsTest} works these bounds out.
             */
            public final class {name} {
                private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
                public static final int LANES = SPECIES.length();
                public static final int LIMBS = 6;
                public static final Radix RADIX = new Radix(LANES, LIMBS, {bits}, {c}L);

                /** 2^{bits} is {c} in the field, so this factor moves a limb down by six rows. */
                private static final double WRAP = {c}L * 0x1p-{bits};

                private {name}() {}

                /** Zero in every lane. */
                public static double[] create() {
                    return new double[LIMBS * LANES];
                }

            {sums}
                public static void multiply(double[] out, double[] a, double[] b) {
            {multiply}    }

                /** As {@link #multiply}, but each product of two different limbs is taken once, with one of them doubled. */
                public static void square(double[] out, double[] a) {
            {square}    }
            }
            """;
    private static final String EDWARDS_SUMS = """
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
            """;
    private static final String SECP256K1_SUMS = """
            /** j a + k b, for small whole j and k. */
            public static void combine(double[] out, int j, double[] a, int k, double[] b) {
                DoubleVector timesA = DoubleVector.broadcast(SPECIES, (double) j);
                DoubleVector timesB = DoubleVector.broadcast(SPECIES, (double) k);
                for (int row = 0; row < LIMBS * LANES; row += LANES) {
                    DoubleVector first = DoubleVector.fromArray(SPECIES, a, row).lanewise(MUL, timesA);
                    DoubleVector.fromArray(SPECIES, b, row).lanewise(FMA, timesB, first).intoArray(out, row);
                }
            }
            """;

    /** The integers modulo 2^bits - c. */
    private record Field(String name, int bits, long c, int limit, String sums) {
        int exponent(int limb) {
            return Math.ceilDiv(bits * limb, LIMBS);
        }

        /** Whether a limb times c still fits in a double. */
        boolean wrapsExactly() {
            return c < 32;
        }
    }

    private final StringBuilder code = new StringBuilder();
    private final Set<String> declared = new HashSet<>();
    private final Field field;
    private final boolean squaring;

    private GenerateFields(Field field, boolean squaring) {
        this.field = field;
        this.squaring = squaring;
    }

    public static void main(String[] args) throws IOException {
        write(new Field("FieldLanes", 255, 19, 12, EDWARDS_SUMS));
        write(new Field("Secp256k1Field", 256, (1L << 32) + 977, 484, SECP256K1_SUMS));
    }

    private static void write(Field field) throws IOException {
        Files.writeString(FOLDER.resolve(field.name + ".java"), TEMPLATE.replace("{name}", field.name)
                .replace("{bits}", "" + field.bits).replace("{c}", "" + field.c).replace("{limit}", "" + field.limit)
                .replace("{sums}", field.sums.indent(4).replaceAll("(?m)^ +$", ""))
                .replace("{multiply}", new GenerateFields(field, false).product())
                .replace("{square}", new GenerateFields(field, true).product()));
    }

    private String product() {
        assign("wrap", "DoubleVector.broadcast(SPECIES, WRAP)");
        if (field.wrapsExactly()) {
            wrapTheFactors();
        } else {
            wrapTheUpperColumns();
        }
        code.append('\n');
        for (int limb = 0; limb < LIMBS; limb++) {
            line("h%d.intoArray(out, %<d * LANES);", limb);
        }
        return code.toString();
    }

    private void wrapTheFactors() {
        for (int column = LIMBS - 1; column >= 0; column--) {
            begin(column);
            products(column, false);
            products(column + LIMBS, true);
            end(column);
        }
        comment("Each carry is tiny beside a limb, so one round of them is enough.");
        line("h0 = h%d.lanewise(FMA, wrap, h0);", LIMBS);
        split(LIMBS - 1);
        line("DoubleVector topCarry = carry;");
        carryAllButTheTop();
        line("h0 = topCarry.lanewise(FMA, wrap, h0);");
    }

    private void wrapTheUpperColumns() {
        for (int column = 2 * LIMBS - 2; column >= 0; column--) {
            if (column == 0) {
                comment("The top limb's carry is wrapped with column 6.");
                split(LIMBS - 1);
                add(LIMBS, "carry");
            }
            begin(column);
            products(column, false);
            if (column < LIMBS) {
                accumulate(column, "h" + (column + LIMBS), "wrap");
            }
            end(column);
        }
        comment("Each carry is tiny beside a limb, so one round of them is enough.");
        carryAllButTheTop();
    }

    private void begin(int column) {
        comment("Column " + column);
        assign("high", rounder(column, HEADROOM));
        assign("start", "high");
    }

    private void products(int position, boolean wrapped) {
        for (int i = Math.max(0, position - LIMBS + 1); i < LIMBS && i <= (squaring ? position / 2 : position); i++) {
            int j = position - i;
            String right = limb(squaring ? "a" : "b", j);
            accumulate(wrapped ? position - LIMBS : position,
                    squaring && i != j
                            ? once("twice" + i, "%s.lanewise(ADD, %<s)".formatted(limb("a", i)))
                            : limb("a", i),
                    wrapped ? once("wrapped" + j, right + ".lanewise(MUL, wrap)") : right);
        }
    }

    private void accumulate(int column, String left, String right) {
        assign("next", "%s.lanewise(FMA, %s, high)".formatted(left, right));
        add(column, "%s.lanewise(FMA, %s, high.lanewise(SUB, next))".formatted(left, right));
        line("high = next;");
    }

    private void end(int column) {
        add(column + 1, "high.lanewise(SUB, start)");
    }

    private void carryAllButTheTop() {
        for (int limb = LIMBS - 2; limb >= 0; limb--) {
            split(limb);
            add(limb + 1, "carry");
        }
    }

    private void split(int limb) {
        assign("rounder", rounder(limb, 0));
        assign("carry", "h%d.lanewise(ADD, rounder).lanewise(SUB, rounder)".formatted(limb));
        line("h%d = h%<d.lanewise(SUB, carry);", limb);
    }

    /** Adding 1.5 * 2^(52 + e) to a number rounds it to a multiple of 2^e. */
    private String rounder(int column, int extraBits) {
        return "DoubleVector.broadcast(SPECIES, 0x1.8p%d)".formatted(52 + field.exponent(column + 1) + extraBits);
    }

    private void add(int column, String term) {
        String sum = "h" + column;
        assign(sum, declared.contains(sum) ? "%s.lanewise(ADD, %s)".formatted(sum, term) : term);
    }

    private String limb(String array, int limb) {
        return once(array + limb, "DoubleVector.fromArray(SPECIES, %s, %d * LANES)".formatted(array, limb));
    }

    private String once(String name, String value) {
        if (!declared.contains(name)) {
            assign(name, value);
        }
        return name;
    }

    private void assign(String name, String value) {
        line("%s%s = %s;", declared.add(name) ? "DoubleVector " : "", name, value);
    }

    private void comment(String text) {
        code.append('\n');
        line("// " + text);
    }

    private void line(String format, Object... arguments) {
        code.append("        ").append(format.formatted(arguments)).append('\n');
    }
}
