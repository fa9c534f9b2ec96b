package dev.sluice.crypto.ecvrf;

import java.math.BigInteger;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;

/** Little-endian integers. */
final class Scalars {
    private Scalars() {}

    static BigInteger decode(byte[] bytes, int from, int to) {
        return new BigInteger(1, Arrays.reverseInPlace(Arrays.copyOfRange(bytes, from, to)));
    }

    static byte[] encode(BigInteger value, int length) {
        return Arrays.reverseInPlace(BigIntegers.asUnsignedByteArray(length, value));
    }
}
