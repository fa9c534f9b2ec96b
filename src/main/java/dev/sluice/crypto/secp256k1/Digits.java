package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;

import java.math.BigInteger;

/** An odd scalar for each lane, in 26 odd signed digits. No digit is zero, so every lane adds a point at every place. */
final class Digits {
    static final int PLACES = 26;

    private final int bits;
    private final int[] digits = new int[PLACES * LANES];

    /** Digits will lie between -2^bits and 2^bits. */
    Digits(int bits) {
        this.bits = bits;
    }

    /** For an odd scalar between -2^L and 2^L, where L is 26 times the bits of a digit. */
    void set(int lane, BigInteger scalar) {
        // If (scalar + 2^L - 1) / 2 has the plain digits m, the scalar has the digits 2 m - (2^bits - 1).
        byte[] plain = scalar.shiftRight(1).add(BigInteger.ONE.shiftLeft(PLACES * bits - 1)).toByteArray();
        int mask = (1 << bits) - 1;
        int next = plain.length - 1;
        int window = 0;
        int held = 0;
        for (int place = 0; place < PLACES; place++) {
            for (; held < bits; held += Byte.SIZE) {
                window |= next < 0 ? 0 : Byte.toUnsignedInt(plain[next--]) << held;
            }
            digits[place * LANES + lane] = 2 * (window & mask) - mask;
            window >>= bits;
            held -= bits;
        }
    }

    int get(int place, int lane) {
        return digits[place * LANES + lane];
    }
}
