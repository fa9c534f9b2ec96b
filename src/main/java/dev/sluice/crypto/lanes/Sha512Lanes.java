package dev.sluice.crypto.lanes;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** SHA-512's compression function (FIPS 180-4) on as many blocks as a vector has 64-bit lanes. */
public final class Sha512Lanes {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
    public static final int LANES = SPECIES.length();
    public static final int STATE_WORDS = 8;
    public static final int BLOCK_WORDS = 16;
    private static final int ROUNDS = 80;

    private static final long[] INITIAL = {
            0x6a09e667f3bcc908L, 0xbb67ae8584caa73bL, 0x3c6ef372fe94f82bL, 0xa54ff53a5f1d36f1L,
            0x510e527fade682d1L, 0x9b05688c2b3e6c1fL, 0x1f83d9abfb41bd6bL, 0x5be0cd19137e2179L,
    };
    private static final long[] K = {
            0x428a2f98d728ae22L, 0x7137449123ef65cdL, 0xb5c0fbcfec4d3b2fL, 0xe9b5dba58189dbbcL,
            0x3956c25bf348b538L, 0x59f111f1b605d019L, 0x923f82a4af194f9bL, 0xab1c5ed5da6d8118L,
            0xd807aa98a3030242L, 0x12835b0145706fbeL, 0x243185be4ee4b28cL, 0x550c7dc3d5ffb4e2L,
            0x72be5d74f27b896fL, 0x80deb1fe3b1696b1L, 0x9bdc06a725c71235L, 0xc19bf174cf692694L,
            0xe49b69c19ef14ad2L, 0xefbe4786384f25e3L, 0x0fc19dc68b8cd5b5L, 0x240ca1cc77ac9c65L,
            0x2de92c6f592b0275L, 0x4a7484aa6ea6e483L, 0x5cb0a9dcbd41fbd4L, 0x76f988da831153b5L,
            0x983e5152ee66dfabL, 0xa831c66d2db43210L, 0xb00327c898fb213fL, 0xbf597fc7beef0ee4L,
            0xc6e00bf33da88fc2L, 0xd5a79147930aa725L, 0x06ca6351e003826fL, 0x142929670a0e6e70L,
            0x27b70a8546d22ffcL, 0x2e1b21385c26c926L, 0x4d2c6dfc5ac42aedL, 0x53380d139d95b3dfL,
            0x650a73548baf63deL, 0x766a0abb3c77b2a8L, 0x81c2c92e47edaee6L, 0x92722c851482353bL,
            0xa2bfe8a14cf10364L, 0xa81a664bbc423001L, 0xc24b8b70d0f89791L, 0xc76c51a30654be30L,
            0xd192e819d6ef5218L, 0xd69906245565a910L, 0xf40e35855771202aL, 0x106aa07032bbd1b8L,
            0x19a4c116b8d2d0c8L, 0x1e376c085141ab53L, 0x2748774cdf8eeb99L, 0x34b0bcb5e19b48a8L,
            0x391c0cb3c5c95a63L, 0x4ed8aa4ae3418acbL, 0x5b9cca4f7763e373L, 0x682e6ff3d6b2b8a3L,
            0x748f82ee5defb2fcL, 0x78a5636f43172f60L, 0x84c87814a1f0ab72L, 0x8cc702081a6439ecL,
            0x90befffa23631e28L, 0xa4506cebde82bde9L, 0xbef9a3f7b2c67915L, 0xc67178f2e372532bL,
            0xca273eceea26619cL, 0xd186b8c721c0c207L, 0xeada7dd6cde0eb1eL, 0xf57d4f7fee6ed178L,
            0x06f067aa72176fbaL, 0x0a637dc5a2c898a6L, 0x113f9804bef90daeL, 0x1b710b35131c471bL,
            0x28db77f523047d84L, 0x32caab7b40c72493L, 0x3c9ebe0a15c9bebcL, 0x431d67c49c100d4cL,
            0x4cc5d4becb3e42b6L, 0x597f299cfc657e2aL, 0x5fcb6fab3ad6faecL, 0x6c44198c4a475817L,
    };

    private Sha512Lanes() {}

    /** The state before the first block, in every lane. */
    public static long[] initialState() {
        long[] state = new long[STATE_WORDS * LANES];
        for (int i = 0; i < state.length; i++) {
            state[i] = INITIAL[i / LANES];
        }
        return state;
    }

    /** Sixteen rows for a block, and room after them for its message schedule. */
    public static long[] newBlock() {
        // The last sixteen rows are never used. C2 hoists a bounds check that covers them, and recompiles if it fails.
        return new long[(ROUNDS + BLOCK_WORDS) * LANES];
    }

    /** Compresses a block, whose sixteen rows stay as they are. The states {@code in} and {@code out} may be one. */
    public static void compress(long[] in, long[] block, long[] out) {
        LongVector a = LongVector.fromArray(SPECIES, in, 0 * LANES);
        LongVector b = LongVector.fromArray(SPECIES, in, 1 * LANES);
        LongVector c = LongVector.fromArray(SPECIES, in, 2 * LANES);
        LongVector d = LongVector.fromArray(SPECIES, in, 3 * LANES);
        LongVector e = LongVector.fromArray(SPECIES, in, 4 * LANES);
        LongVector f = LongVector.fromArray(SPECIES, in, 5 * LANES);
        LongVector g = LongVector.fromArray(SPECIES, in, 6 * LANES);
        LongVector h = LongVector.fromArray(SPECIES, in, 7 * LANES);
        for (int t = 0; t < ROUNDS; t++) {
            LongVector w = LongVector.fromArray(SPECIES, block, t * LANES);
            // Each round waits on the one before, so the schedule, worked out 16 rounds ahead, fills idle units.
            if (t < ROUNDS - BLOCK_WORDS) {
                LongVector x = LongVector.fromArray(SPECIES, block, (t + 1) * LANES);
                LongVector y = LongVector.fromArray(SPECIES, block, (t + 14) * LANES);
                LongVector s0 = x.lanewise(ROR, 1).lanewise(XOR, x.lanewise(ROR, 8)).lanewise(XOR, x.lanewise(LSHR, 7));
                LongVector s1 = y.lanewise(ROR, 19).lanewise(XOR, y.lanewise(ROR, 61)).lanewise(XOR,
                        y.lanewise(LSHR, 6));
                w.lanewise(ADD, LongVector.fromArray(SPECIES, block, (t + 9) * LANES)).lanewise(ADD, s0)
                        .lanewise(ADD, s1).intoArray(block, (t + BLOCK_WORDS) * LANES);
            }
            LongVector sum0 = a.lanewise(ROR, 28).lanewise(XOR, a.lanewise(ROR, 34)).lanewise(XOR, a.lanewise(ROR, 39));
            LongVector sum1 = e.lanewise(ROR, 14).lanewise(XOR, e.lanewise(ROR, 18)).lanewise(XOR, e.lanewise(ROR, 41));
            LongVector choice = f.lanewise(XOR, g).lanewise(AND, e).lanewise(XOR, g);
            LongVector majority = a.lanewise(XOR, b).lanewise(AND, c.lanewise(XOR, b)).lanewise(XOR, b);
            // The terms that are ready last are added last.
            LongVector t1 = w.lanewise(ADD, LongVector.broadcast(SPECIES, K[t])).lanewise(ADD, h)
                    .lanewise(ADD, choice).lanewise(ADD, sum1);
            h = g;
            g = f;
            f = e;
            e = d.lanewise(ADD, t1);
            d = c;
            c = b;
            b = a;
            a = sum0.lanewise(ADD, majority).lanewise(ADD, t1);
        }
        a.lanewise(ADD, LongVector.fromArray(SPECIES, in, 0 * LANES)).intoArray(out, 0 * LANES);
        b.lanewise(ADD, LongVector.fromArray(SPECIES, in, 1 * LANES)).intoArray(out, 1 * LANES);
        c.lanewise(ADD, LongVector.fromArray(SPECIES, in, 2 * LANES)).intoArray(out, 2 * LANES);
        d.lanewise(ADD, LongVector.fromArray(SPECIES, in, 3 * LANES)).intoArray(out, 3 * LANES);
        e.lanewise(ADD, LongVector.fromArray(SPECIES, in, 4 * LANES)).intoArray(out, 4 * LANES);
        f.lanewise(ADD, LongVector.fromArray(SPECIES, in, 5 * LANES)).intoArray(out, 5 * LANES);
        g.lanewise(ADD, LongVector.fromArray(SPECIES, in, 6 * LANES)).intoArray(out, 6 * LANES);
        h.lanewise(ADD, LongVector.fromArray(SPECIES, in, 7 * LANES)).intoArray(out, 7 * LANES);
    }
}
