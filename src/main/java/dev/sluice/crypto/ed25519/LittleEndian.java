package dev.sluice.crypto.ed25519;

import java.math.BigInteger;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;

/** Unsigned little-endian integers, as the schemes on edwards25519 encode them. */
public final class LittleEndian {
    private LittleEndian() {}

    public static BigInteger decode(byte[] bytes) {
        return decode(bytes, 0, bytes.length);
    }

    public static BigInteger decode(byte[] bytes, int from, int to) {
        return new BigInteger(1, Arrays.reverseInPlace(Arrays.copyOfRange(bytes, from, to)));
    }

    public static byte[] encode(BigInteger value, int length) {
        return Arrays.reverseInPlace(BigIntegers.asUnsignedByteArray(length, value));
    }
}
