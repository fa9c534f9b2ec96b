package dev.sluice.json;

import dev.sluice.core.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Hex to and from a JSON parser's own buffers, as most of a submission is hex and a string would be one more copy. */
public final class Hex {
    private static final byte[] DIGITS = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] VALUES = new byte[Character.MAX_VALUE + 1];

    static {
        Arrays.fill(VALUES, (byte) -1);
        for (byte value = 0; value < DIGITS.length; value++) {
            VALUES[DIGITS[value]] = value;
            VALUES[Character.toUpperCase(DIGITS[value])] = value;
        }
    }

    private Hex() {}

    static byte[] encode(Bytes bytes) {
        byte[] digits = new byte[2 * bytes.length()];
        bytes.writeTo((array, offset, length) -> {
            for (int i = 0; i < length; i++) {
                digits[2 * i] = DIGITS[(array[offset + i] >> 4) & 15];
                digits[2 * i + 1] = DIGITS[array[offset + i] & 15];
            }
        });
        return digits;
    }

    /** As {@link #decode(char[], int, int)}. */
    public static Bytes decode(String text) {
        return decode(text.toCharArray(), 0, text.length());
    }

    /**
     * Reads digits of either case, after an optional {@code 0x}. Spaces and line ends between them are passed over.
     *
     * @throws IllegalArgumentException with what is wrong, as the end of a sentence
     */
    public static Bytes decode(char[] text, int offset, int length) {
        int end = offset + length;
        boolean prefixed = length >= 2 && text[offset] == '0' && (text[offset + 1] | ' ') == 'x';
        int start = prefixed ? offset + 2 : offset;
        byte[] bytes = new byte[(end - start) / 2];
        int faults = 0;
        for (int i = 0; i < bytes.length; i++) {
            int value = VALUES[text[start + 2 * i]] << 4 | VALUES[text[start + 2 * i + 1]];
            faults |= value;
            bytes[i] = (byte) value;
        }
        if (faults >= 0 && (end - start) % 2 == 0) {
            return Bytes.wrap(bytes);
        }
        String packed = new String(text, offset, length).replaceAll("[ \\t\\r\\n]+", "");
        if (packed.length() < length) {
            return decode(packed);
        }
        for (int i = start; i < end; i++) {
            if (VALUES[text[i]] < 0) {
                String shown = text[i] > ' ' && text[i] <= '~'
                        ? "'" + text[i] + "'"
                        : "U+%04X".formatted((int) text[i]);
                throw new IllegalArgumentException("is not hex: character " + (i - offset + 1) + " is " + shown);
            }
        }
        throw new IllegalArgumentException("has an odd number of hex digits, " + (end - start));
    }
}
