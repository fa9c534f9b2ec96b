package dev.sluice.crypto.lanes;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.ROR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** SHA-256's compression function (FIPS 180-4) on as many blocks as a vector has 32-bit lanes. */
public final class Sha256Lanes {
    private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
    public static final int LANES = SPECIES.length();
    public static final int STATE_WORDS = 8;
    public static final int BLOCK_WORDS = 16;
    private static final int ROUNDS = 64;

    private static final int[] INITIAL = {
            0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
    };
    private static final int[] K = {
            0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
            0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
            0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
            0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
            0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
            0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
            0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
            0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2,
    };

    /** K in every lane. Loading a row takes fewer vector instructions than broadcasting a word. */
    private static final int[] K_ROWS = inEveryLane(K);

    private Sha256Lanes() {}

    /** The state before the first block, in every lane. */
    public static int[] initialState() {
        return inEveryLane(INITIAL);
    }

    private static int[] inEveryLane(int[] words) {
        int[] rows = new int[words.length * LANES];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = words[i / LANES];
        }
        return rows;
    }

    /** Sixteen rows for a block, and room after them for its message schedule. */
    public static int[] newBlock() {
        // The last sixteen rows are never used. C2 hoists a bounds check that covers them, and recompiles if it fails.
        return new int[(ROUNDS + BLOCK_WORDS) * LANES];
    }

    /** Compresses a block, whose sixteen rows stay as they are. The states {@code in} and {@code out} may be one. */
    public static void compress(int[] in, int[] block, int[] out) {
        IntVector a = IntVector.fromArray(SPECIES, in, 0 * LANES);
        IntVector b = IntVector.fromArray(SPECIES, in, 1 * LANES);
        IntVector c = IntVector.fromArray(SPECIES, in, 2 * LANES);
        IntVector d = IntVector.fromArray(SPECIES, in, 3 * LANES);
        IntVector e = IntVector.fromArray(SPECIES, in, 4 * LANES);
        IntVector f = IntVector.fromArray(SPECIES, in, 5 * LANES);
        IntVector g = IntVector.fromArray(SPECIES, in, 6 * LANES);
        IntVector h = IntVector.fromArray(SPECIES, in, 7 * LANES);
        IntVector bXorC = b.lanewise(XOR, c);
        for (int t = 0; t < ROUNDS; t++) {
            IntVector w = IntVector.fromArray(SPECIES, block, t * LANES);
            // Each round waits on the one before, so the schedule, worked out 16 rounds ahead, fills idle units.
            if (t < ROUNDS - BLOCK_WORDS) {
                IntVector x = IntVector.fromArray(SPECIES, block, (t + 1) * LANES);
                IntVector y = IntVector.fromArray(SPECIES, block, (t + 14) * LANES);
                IntVector s0 = x.lanewise(ROR, 7).lanewise(XOR, x.lanewise(ROR, 18)).lanewise(XOR, x.lanewise(LSHR, 3));
                IntVector s1 = y.lanewise(ROR, 17).lanewise(XOR, y.lanewise(ROR, 19)).lanewise(XOR,
                        y.lanewise(LSHR, 10));
                w.lanewise(ADD, IntVector.fromArray(SPECIES, block, (t + 9) * LANES)).lanewise(ADD, s0)
                        .lanewise(ADD, s1).intoArray(block, (t + BLOCK_WORDS) * LANES);
            }
            IntVector sum0 = a.lanewise(ROR, 2).lanewise(XOR, a.lanewise(ROR, 13)).lanewise(XOR, a.lanewise(ROR, 22));
            IntVector sum1 = e.lanewise(ROR, 6).lanewise(XOR, e.lanewise(ROR, 11)).lanewise(XOR, e.lanewise(ROR, 25));
            IntVector choice = f.lanewise(XOR, g).lanewise(AND, e).lanewise(XOR, g);
            IntVector aXorB = a.lanewise(XOR, b);
            IntVector majority = aXorB.lanewise(AND, bXorC).lanewise(XOR, b);
            bXorC = aXorB;
            // The two sums are ready last, so they are added last. That takes one more addition, but shortens the round.
            IntVector k = IntVector.fromArray(SPECIES, K_ROWS, t * LANES);
            IntVector early = w.lanewise(ADD, k).lanewise(ADD, h).lanewise(ADD, choice);
            h = g;
            g = f;
            f = e;
            e = d.lanewise(ADD, early).lanewise(ADD, sum1);
            d = c;
            c = b;
            b = a;
            a = early.lanewise(ADD, sum1).lanewise(ADD, majority).lanewise(ADD, sum0);
        }
        a.lanewise(ADD, IntVector.fromArray(SPECIES, in, 0 * LANES)).intoArray(out, 0 * LANES);
        b.lanewise(ADD, IntVector.fromArray(SPECIES, in, 1 * LANES)).intoArray(out, 1 * LANES);
        c.lanewise(ADD, IntVector.fromArray(SPECIES, in, 2 * LANES)).intoArray(out, 2 * LANES);
        d.lanewise(ADD, IntVector.fromArray(SPECIES, in, 3 * LANES)).intoArray(out, 3 * LANES);
        e.lanewise(ADD, IntVector.fromArray(SPECIES, in, 4 * LANES)).intoArray(out, 4 * LANES);
        f.lanewise(ADD, IntVector.fromArray(SPECIES, in, 5 * LANES)).intoArray(out, 5 * LANES);
        g.lanewise(ADD, IntVector.fromArray(SPECIES, in, 6 * LANES)).intoArray(out, 6 * LANES);
        h.lanewise(ADD, IntVector.fromArray(SPECIES, in, 7 * LANES)).intoArray(out, 7 * LANES);
    }

    /**
     * Writes a digest's first {@code words} rows into a block, from the middle of row {@code row} on, and ends them
     * with the padding's first bit. The two bytes before them take each lane's counter, which then goes up by one.
     */
    public static void feedBack(int[] counters, int[] digest, int words, int[] block, int row) {
        IntVector previous = IntVector.fromArray(SPECIES, counters, 0);
        previous.lanewise(ADD, 1).intoArray(counters, 0);
        IntVector carried = previous.lanewise(LSHL, 16);
        for (int word = 0; word < words; word++) {
            IntVector next = IntVector.fromArray(SPECIES, digest, word * LANES);
            next.lanewise(LSHR, 16).lanewise(OR, carried).intoArray(block, (row + word) * LANES);
            carried = next.lanewise(LSHL, 16);
        }
        IntVector.broadcast(SPECIES, 0x8000).lanewise(OR, carried).intoArray(block, (row + words) * LANES);
    }
}
