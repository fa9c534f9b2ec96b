package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.N;

import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.util.BigIntegers;

/** Arithmetic modulo the group's order. */
final class Scalars {
    /** Two odd numbers, between -2^130 and 2^130, that stand for plain + λ timesLambda. */
    record Halves(BigInteger plain, BigInteger timesLambda) {}

    // (A1, B1) and (A2, B2) are short pairs with a + λ b = 0. Only A2 is even.
    private static final BigInteger A1 = new BigInteger("3086d221a7d46bcde86c90e49284eb15", 16);
    private static final BigInteger B1 = new BigInteger("-e4437ed6010e88286f547fa90abfe4c3", 16);
    private static final BigInteger A2 = new BigInteger("114ca50f7a8e2f3f657c1108d9d44cfd8", 16);
    private static final BigInteger B2 = A1;
    private static final int PRECISION = 320;
    private static final BigInteger B2_OVER_N = B2.shiftLeft(PRECISION).divide(N);
    private static final BigInteger MINUS_B1_OVER_N = B1.negate().shiftLeft(PRECISION).divide(N);

    private Scalars() {}

    /**
     * Gallant, Lambert and Vanstone's split of a number from 0 to n - 1. Any multiples of the two pairs may be taken from
     * (k, 0). Each count here is within 1 + 2^-64 of the fraction that would leave nothing, so neither half reaches 2^129.
     */
    static Halves split(BigInteger k) {
        BigInteger first = k.multiply(B2_OVER_N).shiftRight(PRECISION);
        BigInteger second = k.multiply(MINUS_B1_OVER_N).shiftRight(PRECISION);
        if (first.testBit(0) == k.testBit(0)) {
            first = first.add(BigInteger.ONE);
        }
        if (second.testBit(0) == first.testBit(0)) {
            second = second.add(BigInteger.ONE);
        }
        return new Halves(k.subtract(first.multiply(A1)).subtract(second.multiply(A2)),
                first.multiply(B1).add(second.multiply(B2)).negate());
    }

    static BigInteger multiply(BigInteger a, BigInteger b) {
        return a.multiply(b).mod(N);
    }

    /** The inverses of numbers from 1 to n - 1, for one inversion and three products each. */
    static BigInteger[] inverses(List<BigInteger> numbers) {
        BigInteger[] inverses = new BigInteger[numbers.size()];
        BigInteger product = BigInteger.ONE;
        for (int i = 0; i < inverses.length; i++) {
            inverses[i] = product;
            product = multiply(product, numbers.get(i));
        }
        BigInteger inverse = BigIntegers.modOddInverseVar(N, product);
        for (int i = inverses.length - 1; i >= 0; i--) {
            inverses[i] = multiply(inverses[i], inverse);
            inverse = multiply(inverse, numbers.get(i));
        }
        return inverses;
    }
}
