package dev.sluice.chain.bitcoin.script;

import static org.bouncycastle.util.Arrays.reverseInPlace;

import dev.sluice.core.Bytes;
import java.math.BigInteger;

/** Script numbers ({@code CScriptNum}): little-endian, with the sign in the last byte's top bit. Zero is empty. */
public final class Numbers {
    private static final int SIGN = 0x80;

    private Numbers() {}

    public static Bytes encode(long value) {
        if (value == Long.MIN_VALUE) {
            return encode(BigInteger.valueOf(value));
        }
        if (value == 0) {
            return Bytes.EMPTY;
        }
        long magnitude = Math.abs(value);
        byte[] bytes = new byte[(Long.SIZE - Long.numberOfLeadingZeros(magnitude)) / 8 + 1];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (magnitude >>> (8 * i));
        }
        return signed(bytes, value < 0);
    }

    public static Bytes encode(BigInteger value) {
        if (value.bitLength() < Long.SIZE - 1) {
            return encode(value.longValue());
        }
        // Two's complement already leaves the top bit of a positive number free for the sign.
        return signed(reverseInPlace(value.abs().toByteArray()), value.signum() < 0);
    }

    public static BigInteger decode(Bytes item) {
        if (item.length() <= Long.BYTES) {
            return BigInteger.valueOf(decodeShort(item));
        }
        byte[] magnitude = reverseInPlace(item.toArray());
        magnitude[0] &= SIGN - 1;
        return new BigInteger(isNegative(item) ? -1 : 1, magnitude);
    }

    /** The value of at most 8 bytes. */
    public static long decodeShort(Bytes item) {
        long value = 0;
        for (int i = 0; i < item.length(); i++) {
            value |= (long) item.at(i) << (8 * i);
        }
        return isNegative(item) ? -(value ^ ((long) SIGN << (8 * (item.length() - 1)))) : value;
    }

    public static boolean isMinimal(Bytes item) {
        int last = item.length() - 1;
        return last < 0 || (item.at(last) & ~SIGN) != 0 || (last > 0 && item.at(last - 1) >= SIGN);
    }

    /** The length of the shortest form of the same number. */
    public static int minimalLength(Bytes item) {
        for (int i = item.length() - 1; i >= 0; i--) {
            int digit = i == item.length() - 1 ? item.at(i) & ~SIGN : item.at(i);
            if (digit != 0) {
                return digit >= SIGN ? i + 2 : i + 1;
            }
        }
        return 0;
    }

    /** The same number in a length that is at least its {@link #minimalLength}. Zero loses any sign. */
    public static Bytes resize(Bytes item, int length) {
        byte[] bytes = new byte[length];
        int kept = minimalLength(item);
        if (kept == 0) {
            return Bytes.wrap(bytes);
        }
        item.slice(0, kept).writeTo((array, offset, count) -> System.arraycopy(array, offset, bytes, 0, count));
        bytes[kept - 1] &= SIGN - 1;
        return signed(bytes, isNegative(item));
    }

    /** Follows {@code CastToBool}: zero of any length or sign is false, and all else is true. */
    public static boolean isTrue(Bytes item) {
        return minimalLength(item) > 0;
    }

    private static boolean isNegative(Bytes item) {
        return !item.isEmpty() && item.at(item.length() - 1) >= SIGN;
    }

    private static Bytes signed(byte[] magnitude, boolean negative) {
        if (negative) {
            magnitude[magnitude.length - 1] |= (byte) SIGN;
        }
        return Bytes.wrap(magnitude);
    }

}
