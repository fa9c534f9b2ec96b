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
            0x0000000000000001L, 0x0000000000008082L, 0x800000000000808aL, 0x8000000080008000L,
            0x000000000000808bL, 0x0000000080000001L, 0x8000000080008081L, 0x8000000000008009L,
            0x000000000000008aL, 0x0000000000000088L, 0x0000000080008009L, 0x000000008000000aL,
            0x000000008000808bL, 0x800000000000008bL, 0x8000000000008089L, 0x8000000000008003L,
            0x8000000000008002L, 0x8000000000000080L, 0x000000000000800aL, 0x800000008000000aL,
            0x8000000080008081L, 0x8000000000008080L, 0x0000000080000001L, 0x8000000080008008L,
    };

    private KeccakLanes() {}

    /** Permutes the 25 rows of {@code in} into {@code out}, which may be the same array. */
    public static void permute(long[] in, long[] out) {
        // The word at column x and row y is named axy. With 32 registers, the state stays in them throughout.
        LongVector a00 = LongVector.fromArray(SPECIES, in, 0 * LANES);
        LongVector a10 = LongVector.fromArray(SPECIES, in, 1 * LANES);
        LongVector a20 = LongVector.fromArray(SPECIES, in, 2 * LANES);
        LongVector a30 = LongVector.fromArray(SPECIES, in, 3 * LANES);
        LongVector a40 = LongVector.fromArray(SPECIES, in, 4 * LANES);
        LongVector a01 = LongVector.fromArray(SPECIES, in, 5 * LANES);
        LongVector a11 = LongVector.fromArray(SPECIES, in, 6 * LANES);
        LongVector a21 = LongVector.fromArray(SPECIES, in, 7 * LANES);
        LongVector a31 = LongVector.fromArray(SPECIES, in, 8 * LANES);
        LongVector a41 = LongVector.fromArray(SPECIES, in, 9 * LANES);
        LongVector a02 = LongVector.fromArray(SPECIES, in, 10 * LANES);
        LongVector a12 = LongVector.fromArray(SPECIES, in, 11 * LANES);
        LongVector a22 = LongVector.fromArray(SPECIES, in, 12 * LANES);
        LongVector a32 = LongVector.fromArray(SPECIES, in, 13 * LANES);
        LongVector a42 = LongVector.fromArray(SPECIES, in, 14 * LANES);
        LongVector a03 = LongVector.fromArray(SPECIES, in, 15 * LANES);
        LongVector a13 = LongVector.fromArray(SPECIES, in, 16 * LANES);
        LongVector a23 = LongVector.fromArray(SPECIES, in, 17 * LANES);
        LongVector a33 = LongVector.fromArray(SPECIES, in, 18 * LANES);
        LongVector a43 = LongVector.fromArray(SPECIES, in, 19 * LANES);
        LongVector a04 = LongVector.fromArray(SPECIES, in, 20 * LANES);
        LongVector a14 = LongVector.fromArray(SPECIES, in, 21 * LANES);
        LongVector a24 = LongVector.fromArray(SPECIES, in, 22 * LANES);
        LongVector a34 = LongVector.fromArray(SPECIES, in, 23 * LANES);
        LongVector a44 = LongVector.fromArray(SPECIES, in, 24 * LANES);
        for (long roundConstant : ROUND_CONSTANTS) {
            // Theta: the parity of each column, and what its two neighbours add to it.
            LongVector c0 = a00.lanewise(XOR, a01).lanewise(XOR, a02).lanewise(XOR, a03).lanewise(XOR, a04);
            LongVector c1 = a10.lanewise(XOR, a11).lanewise(XOR, a12).lanewise(XOR, a13).lanewise(XOR, a14);
            LongVector c2 = a20.lanewise(XOR, a21).lanewise(XOR, a22).lanewise(XOR, a23).lanewise(XOR, a24);
            LongVector c3 = a30.lanewise(XOR, a31).lanewise(XOR, a32).lanewise(XOR, a33).lanewise(XOR, a34);
            LongVector c4 = a40.lanewise(XOR, a41).lanewise(XOR, a42).lanewise(XOR, a43).lanewise(XOR, a44);
            LongVector d0 = c1.lanewise(ROL, 1).lanewise(XOR, c4);
            LongVector d1 = c2.lanewise(ROL, 1).lanewise(XOR, c0);
            LongVector d2 = c3.lanewise(ROL, 1).lanewise(XOR, c1);
            LongVector d3 = c4.lanewise(ROL, 1).lanewise(XOR, c2);
            LongVector d4 = c0.lanewise(ROL, 1).lanewise(XOR, c3);
            // Rho rotates each word. Pi moves it, which here is only a new name.
            LongVector b00 = a00.lanewise(XOR, d0);
            LongVector b10 = a11.lanewise(XOR, d1).lanewise(ROL, 44);
            LongVector b20 = a22.lanewise(XOR, d2).lanewise(ROL, 43);
            LongVector b30 = a33.lanewise(XOR, d3).lanewise(ROL, 21);
            LongVector b40 = a44.lanewise(XOR, d4).lanewise(ROL, 14);
            LongVector b01 = a30.lanewise(XOR, d3).lanewise(ROL, 28);
            LongVector b11 = a41.lanewise(XOR, d4).lanewise(ROL, 20);
            LongVector b21 = a02.lanewise(XOR, d0).lanewise(ROL, 3);
            LongVector b31 = a13.lanewise(XOR, d1).lanewise(ROL, 45);
            LongVector b41 = a24.lanewise(XOR, d2).lanewise(ROL, 61);
            LongVector b02 = a10.lanewise(XOR, d1).lanewise(ROL, 1);
            LongVector b12 = a21.lanewise(XOR, d2).lanewise(ROL, 6);
            LongVector b22 = a32.lanewise(XOR, d3).lanewise(ROL, 25);
            LongVector b32 = a43.lanewise(XOR, d4).lanewise(ROL, 8);
            LongVector b42 = a04.lanewise(XOR, d0).lanewise(ROL, 18);
            LongVector b03 = a40.lanewise(XOR, d4).lanewise(ROL, 27);
            LongVector b13 = a01.lanewise(XOR, d0).lanewise(ROL, 36);
            LongVector b23 = a12.lanewise(XOR, d1).lanewise(ROL, 10);
            LongVector b33 = a23.lanewise(XOR, d2).lanewise(ROL, 15);
            LongVector b43 = a34.lanewise(XOR, d3).lanewise(ROL, 56);
            LongVector b04 = a20.lanewise(XOR, d2).lanewise(ROL, 62);
            LongVector b14 = a31.lanewise(XOR, d3).lanewise(ROL, 55);
            LongVector b24 = a42.lanewise(XOR, d4).lanewise(ROL, 39);
            LongVector b34 = a03.lanewise(XOR, d0).lanewise(ROL, 41);
            LongVector b44 = a14.lanewise(XOR, d1).lanewise(ROL, 2);
            // Chi, with ~p & q as (p | q) ^ p, which needs no register of ones. One instruction on AVX-512.
            a00 = b10.lanewise(OR, b20).lanewise(XOR, b10).lanewise(XOR, b00);
            a10 = b20.lanewise(OR, b30).lanewise(XOR, b20).lanewise(XOR, b10);
            a20 = b30.lanewise(OR, b40).lanewise(XOR, b30).lanewise(XOR, b20);
            a30 = b40.lanewise(OR, b00).lanewise(XOR, b40).lanewise(XOR, b30);
            a40 = b00.lanewise(OR, b10).lanewise(XOR, b00).lanewise(XOR, b40);
            a01 = b11.lanewise(OR, b21).lanewise(XOR, b11).lanewise(XOR, b01);
            a11 = b21.lanewise(OR, b31).lanewise(XOR, b21).lanewise(XOR, b11);
            a21 = b31.lanewise(OR, b41).lanewise(XOR, b31).lanewise(XOR, b21);
            a31 = b41.lanewise(OR, b01).lanewise(XOR, b41).lanewise(XOR, b31);
            a41 = b01.lanewise(OR, b11).lanewise(XOR, b01).lanewise(XOR, b41);
            a02 = b12.lanewise(OR, b22).lanewise(XOR, b12).lanewise(XOR, b02);
            a12 = b22.lanewise(OR, b32).lanewise(XOR, b22).lanewise(XOR, b12);
            a22 = b32.lanewise(OR, b42).lanewise(XOR, b32).lanewise(XOR, b22);
            a32 = b42.lanewise(OR, b02).lanewise(XOR, b42).lanewise(XOR, b32);
            a42 = b02.lanewise(OR, b12).lanewise(XOR, b02).lanewise(XOR, b42);
            a03 = b13.lanewise(OR, b23).lanewise(XOR, b13).lanewise(XOR, b03);
            a13 = b23.lanewise(OR, b33).lanewise(XOR, b23).lanewise(XOR, b13);
            a23 = b33.lanewise(OR, b43).lanewise(XOR, b33).lanewise(XOR, b23);
            a33 = b43.lanewise(OR, b03).lanewise(XOR, b43).lanewise(XOR, b33);
            a43 = b03.lanewise(OR, b13).lanewise(XOR, b03).lanewise(XOR, b43);
            a04 = b14.lanewise(OR, b24).lanewise(XOR, b14).lanewise(XOR, b04);
            a14 = b24.lanewise(OR, b34).lanewise(XOR, b24).lanewise(XOR, b14);
            a24 = b34.lanewise(OR, b44).lanewise(XOR, b34).lanewise(XOR, b24);
            a34 = b44.lanewise(OR, b04).lanewise(XOR, b44).lanewise(XOR, b34);
            a44 = b04.lanewise(OR, b14).lanewise(XOR, b04).lanewise(XOR, b44);
            // Iota.
            a00 = a00.lanewise(XOR, LongVector.broadcast(SPECIES, roundConstant));
        }
        a00.intoArray(out, 0 * LANES);
        a10.intoArray(out, 1 * LANES);
        a20.intoArray(out, 2 * LANES);
        a30.intoArray(out, 3 * LANES);
        a40.intoArray(out, 4 * LANES);
        a01.intoArray(out, 5 * LANES);
        a11.intoArray(out, 6 * LANES);
        a21.intoArray(out, 7 * LANES);
        a31.intoArray(out, 8 * LANES);
        a41.intoArray(out, 9 * LANES);
        a02.intoArray(out, 10 * LANES);
        a12.intoArray(out, 11 * LANES);
        a22.intoArray(out, 12 * LANES);
        a32.intoArray(out, 13 * LANES);
        a42.intoArray(out, 14 * LANES);
        a03.intoArray(out, 15 * LANES);
        a13.intoArray(out, 16 * LANES);
        a23.intoArray(out, 17 * LANES);
        a33.intoArray(out, 18 * LANES);
        a43.intoArray(out, 19 * LANES);
        a04.intoArray(out, 20 * LANES);
        a14.intoArray(out, 21 * LANES);
        a24.intoArray(out, 22 * LANES);
        a34.intoArray(out, 23 * LANES);
        a44.intoArray(out, 24 * LANES);
    }
}
