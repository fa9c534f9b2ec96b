package dev.sluice.crypto.ed25519;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What the bytes of a point or a signature say without any curve arithmetic. */
final class Encodings {
    static final int BYTES = 32;
    static final BigInteger P = BigInteger.ONE.shiftLeft(255).subtract(BigInteger.valueOf(19));

    private static final BigInteger MINUS_ONE = P.subtract(BigInteger.ONE);
    private static final BigInteger Y_OF_ORDER_8 = new BigInteger(
            "7a03ac9277fdc74ec6cc392cfa53202a0f67100d760b3cba4fd84d3d706a17c7", 16);
    /** The eight points of small order have five values of y, and two of those can be written with p added. */
    private static final List<byte[]> SMALL_ORDER_YS = Stream.of(BigInteger.ZERO, BigInteger.ONE, MINUS_ONE,
            Y_OF_ORDER_8, P.subtract(Y_OF_ORDER_8), P, P.add(BigInteger.ONE)).map(Encodings::bytes).toList();

    private Encodings() {}

    static byte[] r(byte[] signature) {
        return Arrays.copyOf(signature, BYTES);
    }

    static BigInteger s(byte[] signature) {
        return LittleEndian.decode(signature, BYTES, 2 * BYTES);
    }

    static boolean hasOddX(byte[] point) {
        return point[BYTES - 1] < 0;
    }

    /** The point's bytes without the sign of x. */
    static byte[] y(byte[] point) {
        byte[] y = point.clone();
        y[BYTES - 1] &= 0x7f;
        return y;
    }

    static boolean hasSmallOrder(byte[] point) {
        byte[] y = y(point);
        for (byte[] small : SMALL_ORDER_YS) {
            if (Arrays.equals(small, y)) {
                return true;
            }
        }
        return false;
    }

    /** Whether y is below p, and an x of zero has no sign. */
    static boolean isCanonical(byte[] point) {
        BigInteger y = LittleEndian.decode(y(point));
        return y.compareTo(P) < 0 && !(hasOddX(point) && (y.equals(BigInteger.ONE) || y.equals(MINUS_ONE)));
    }

    /** The 32 little-endian bytes of a number from 0 to 2^256 - 1. */
    static byte[] bytes(BigInteger number) {
        return LittleEndian.encode(number, BYTES);
    }
}
