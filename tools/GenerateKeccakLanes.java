import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes KeccakLanes.java. Run {@code java tools/GenerateKeccakLanes.java} from the project's root. */
final class GenerateKeccakLanes {
    private static final Path TARGET = Path.of("src/main/java/dev/sluice/crypto/lanes/KeccakLanes.java");
    private static final String TEMPLATE = """
            // Written by tools/GenerateKeccakLanes.java: change that, not this.
            package dev.sluice.crypto.lanes;

            import static jdk.incubator.vector.VectorOperators.OR;
            import static jdk.incubator.vector.VectorOperators.ROL;
            import static jdk.incubator.vector.VectorOperators.XOR;

            import jdk.incubator.vector.LongVector;
            import jdk.incubator.vector.VectorSpecies;

            /** Keccak-f[1600] (FIPS 202) on as many states as a vector has 64-bit lanes. */
            public final class KeccakLanes {
                private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
                public static final int LANES = SPECIES.length();
                public static final int STATE_WORDS = 25;

                private static final long[] ROUND_CONSTANTS = {
            %s    };

                private KeccakLanes() {}

                /** Permutes the 25 rows of {@code in} into {@code out}, which may be the same array. */
                public static void permute(long[] in, long[] out) {
                    // The word at column x and row y is named axy. With 32 registers, the state stays in them throughout.
            %s        for (long roundConstant : ROUND_CONSTANTS) {
            %s        }
            %s    }
            }
            """;

    public static void main(String[] args) throws IOException {
        var loads = new StringBuilder();
        var stores = new StringBuilder();
        for (int word = 0; word < 25; word++) {
            line(loads, 2, "LongVector a%d%d = LongVector.fromArray(SPECIES, in, %d * LANES);", word % 5, word / 5,
                    word);
            line(stores, 2, "a%d%d.intoArray(out, %d * LANES);", word % 5, word / 5, word);
        }
        Files.writeString(TARGET, TEMPLATE.formatted(roundConstants(), loads, round(), stores));
    }

    private static StringBuilder round() {
        var code = new StringBuilder();
        line(code, 3, "// Theta: the parity of each column, and what its two neighbours add to it.");
        for (int x = 0; x < 5; x++) {
            line(code, 3, "LongVector c# = a#0.lanewise(XOR, a#1).lanewise(XOR, a#2).lanewise(XOR, a#3)"
                    .replace("#", "" + x) + ".lanewise(XOR, a%d4);", x);
        }
        for (int x = 0; x < 5; x++) {
            line(code, 3, "LongVector d%d = c%d.lanewise(ROL, 1).lanewise(XOR, c%d);", x, (x + 1) % 5, (x + 4) % 5);
        }
        line(code, 3, "// Rho rotates each word. Pi moves it, which here is only a new name.");
        int[][] rotations = rotations();
        for (int y = 0; y < 5; y++) {
            for (int x = 0; x < 5; x++) {
                int fromX = (x + 3 * y) % 5;
                int bits = rotations[fromX][x];
                line(code, 3, "LongVector b%d%d = a%d%d.lanewise(XOR, d%d)%s;", x, y, fromX, x, fromX,
                        bits == 0 ? "" : ".lanewise(ROL, " + bits + ")");
            }
        }
        line(code, 3,
                "// Chi, with ~p & q as (p | q) ^ p, which needs no register of ones. One instruction on AVX-512.");
        for (int y = 0; y < 5; y++) {
            for (int x = 0; x < 5; x++) {
                line(code, 3, "a%1$d%4$d = b%2$d%4$d.lanewise(OR, b%3$d%4$d).lanewise(XOR, b%2$d%4$d)"
                        + ".lanewise(XOR, b%1$d%4$d);", x, (x + 1) % 5, (x + 2) % 5, y);
            }
        }
        line(code, 3, "// Iota.");
        line(code, 3, "a00 = a00.lanewise(XOR, LongVector.broadcast(SPECIES, roundConstant));");
        return code;
    }

    /** FIPS 202, algorithm 2. */
    private static int[][] rotations() {
        int[][] bits = new int[5][5];
        int x = 1;
        int y = 0;
        for (int t = 0; t < 24; t++) {
            bits[x][y] = (t + 1) * (t + 2) / 2 % 64;
            int nextY = (2 * x + 3 * y) % 5;
            x = y;
            y = nextY;
        }
        return bits;
    }

    /** FIPS 202, algorithms 5 and 6. */
    private static StringBuilder roundConstants() {
        var code = new StringBuilder();
        long[] constants = new long[24];
        int register = 1;
        for (int t = 0; t < 7 * constants.length; t++) {
            constants[t / 7] |= (register & 1L) << ((1 << t % 7) - 1);
            register = (register << 1) ^ ((register >> 7) * 0x171);
        }
        for (int i = 0; i < constants.length; i += 4) {
            line(code, 3, "0x%016xL, 0x%016xL, 0x%016xL, 0x%016xL,",
                    constants[i], constants[i + 1], constants[i + 2], constants[i + 3]);
        }
        return code;
    }

    private static void line(StringBuilder code, int depth, String format, Object... values) {
        code.append("    ".repeat(depth)).append(format.formatted(values)).append('\n');
    }
}
