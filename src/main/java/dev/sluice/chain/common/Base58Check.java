package dev.sluice.chain.common;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.nio.charset.StandardCharsets;

/** A version byte, a payload and a four-byte checksum, written as one number in base 58. */
public final class Base58Check {
    private static final byte[] ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
            .getBytes(StandardCharsets.US_ASCII);
    private static final int CHECKSUM_BYTES = 4;
    private static final int BASE = 58;
    // Five digits come out of each division: 58^5 is below 2^32, so a remainder and the next word fit a long.
    private static final int DIGITS_PER_PASS = 5;
    private static final long PASS_DIVISOR = 656_356_768L;

    private Base58Check() {}

    /** Takes time quadratic in the payload's length, so it is for hashes and keys. */
    public static String encode(int version, Bytes payload) {
        int checked = 1 + payload.length();
        byte[] bytes = new byte[checked + CHECKSUM_BYTES];
        bytes[0] = (byte) version;
        payload.writeTo((array, offset, length) -> System.arraycopy(array, offset, bytes, 1, length));
        System.arraycopy(Hashes.doubleSha256(bytes, 0, checked), 0, bytes, checked, CHECKSUM_BYTES);
        return base58(bytes);
    }

    private static String base58(byte[] bytes) {
        long[] words = new long[Math.ceilDiv(bytes.length, Integer.BYTES)];
        int padding = words.length * Integer.BYTES - bytes.length;
        for (int i = 0; i < bytes.length; i++) {
            int word = (padding + i) / Integer.BYTES;
            words[word] = (words[word] << Byte.SIZE) | (bytes[i] & 0xff);
        }
        byte[] text = new byte[2 * bytes.length + DIGITS_PER_PASS];
        int start = text.length;
        for (int top = firstNonZero(words, 0); top < words.length; top = firstNonZero(words, top)) {
            int digits = divide(words, top);
            for (int i = 0; i < DIGITS_PER_PASS; i++, digits /= BASE) {
                text[--start] = ALPHABET[digits % BASE];
            }
        }
        while (start < text.length && text[start] == ALPHABET[0]) {
            start++;
        }
        for (int i = 0; i < bytes.length && bytes[i] == 0; i++) {
            text[--start] = ALPHABET[0];
        }
        return new String(text, start, text.length - start, StandardCharsets.ISO_8859_1);
    }

    /** Divides in place, and returns the remainder. */
    private static int divide(long[] words, int top) {
        long remainder = 0;
        for (int i = top; i < words.length; i++) {
            long dividend = (remainder << Integer.SIZE) | words[i];
            words[i] = dividend / PASS_DIVISOR;
            remainder = dividend % PASS_DIVISOR;
        }
        return (int) remainder;
    }

    private static int firstNonZero(long[] words, int from) {
        int index = from;
        while (index < words.length && words[index] == 0) {
            index++;
        }
        return index;
    }
}
