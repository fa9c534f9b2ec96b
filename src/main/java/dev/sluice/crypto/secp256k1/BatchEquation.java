package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.N;

import dev.sluice.crypto.secp256k1.Secp256k1Operation.Schnorr;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.util.BigIntegers;

/**
 * BIP-340's batch verification: Σ z (R + e P - s G) is infinity, with a new unpredictable 128-bit z for each signature. It always
 * holds if all the signatures are valid. Otherwise it holds with a chance of 2^-128 at most.
 */
final class BatchEquation {
    private static final int COEFFICIENT_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();
    /** A number's signed digits are the bytes of the number plus this, less 128 each. */
    private static final BigInteger BIAS = new BigInteger("80".repeat(BucketSum.PLACES), 16);
    private static final BigInteger COEFFICIENT_BIAS = new BigInteger("80".repeat(COEFFICIENT_BYTES), 16);
    private static final byte[] G = Curve.G.getEncoded(true);

    private BatchEquation() {}

    /** Whether all are valid. Each must be {@linkplain Secp256k1Operation#isOrdinary in range}. */
    static boolean holds(List<Schnorr> signatures) {
        byte[] coefficients = new byte[signatures.size() * COEFFICIENT_BYTES];
        RANDOM.nextBytes(coefficients);
        return holds(signatures, coefficients);
    }

    /** Sound only if no signer can foresee the coefficients, which take 16 bytes each. */
    static boolean holds(List<Schnorr> signatures, byte[] coefficients) {
        int count = signatures.size();
        List<byte[]> encodings = new ArrayList<>();
        signatures.forEach(signature -> encodings.add(signature.compressedKey()));
        signatures.forEach(signature -> encodings.add(signature.compressedNonce()));
        encodings.add(G);
        var points = new Decompression(encodings);
        for (boolean exists : points.exists) {
            if (!exists) {
                return false;
            }
        }
        var sum = new BucketSum(encodings.size());
        BigInteger timesG = BigInteger.ZERO;
        for (int i = 0; i < count; i++) {
            BigInteger z = new BigInteger(1, coefficient(coefficients, i)).subtract(COEFFICIENT_BIAS);
            sum.include(points, i, biased(z.multiply(signatures.get(i).challenge())));
            timesG = timesG.subtract(z.multiply(signatures.get(i).s()));
        }
        sum.include(points, 2 * count, biased(timesG));
        for (int i = 0; i < count; i++) {
            sum.include(points, count + i, coefficient(coefficients, i));
        }
        return sum.isInfinity();
    }

    private static byte[] coefficient(byte[] coefficients, int index) {
        return Arrays.copyOfRange(coefficients, index * COEFFICIENT_BYTES, (index + 1) * COEFFICIENT_BYTES);
    }

    /** The digits of a number that equals the scalar modulo n. */
    private static byte[] biased(BigInteger scalar) {
        return BigIntegers.asUnsignedByteArray(BucketSum.PLACES, scalar.add(BIAS).mod(N));
    }
}
