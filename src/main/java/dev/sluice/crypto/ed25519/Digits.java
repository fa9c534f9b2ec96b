package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import java.math.BigInteger;
import java.util.List;

/** A scalar for each lane, in signed digits of base 16. Signs halve the tables, since negating a point is free. */
final class Digits {
    static final int BITS = 4;
    static final int PLACES = 64;
    /** Digits run from -8 to 7. */
    static final int LARGEST = 8;
    static final int COEFFICIENT_BYTES = 16;

    /** The signed digits of n are the plain digits of n + 0x88…8, less 8 each. */
    private static final BigInteger EIGHTS = new BigInteger("8".repeat(PLACES), 16);
    private static final BigInteger COEFFICIENT_EIGHTS = EIGHTS
            .shiftRight(PLACES * BITS - COEFFICIENT_BYTES * Byte.SIZE);

    private final byte[] digits = new byte[PLACES * LANES];
    private int length;

    /** For scalars between -2^254 and 2^254. Lanes beyond them get zero. */
    Digits(List<BigInteger> scalars) {
        for (int lane = 0; lane < scalars.size(); lane++) {
            byte[] biased = Encodings.bytes(scalars.get(lane).add(EIGHTS));
            for (int place = 0; place < PLACES; place++) {
                int digit = ((biased[place / 2] >> (place % 2 * BITS)) & 0xf) - LARGEST;
                digits[place * LANES + lane] = (byte) digit;
                length = Math.max(length, digit == 0 ? 0 : place + 1);
            }
        }
    }

    /** Maps 16 bytes one to one onto the numbers of 32 signed digits. Read without a sign, they would need 33. */
    static BigInteger coefficient(byte[] random, int offset) {
        return new BigInteger(1, random, offset, COEFFICIENT_BYTES).subtract(COEFFICIENT_EIGHTS);
    }

    /** From this place up, every lane has zeros. */
    int length() {
        return length;
    }

    int get(int place, int lane) {
        return digits[place * LANES + lane];
    }
}
