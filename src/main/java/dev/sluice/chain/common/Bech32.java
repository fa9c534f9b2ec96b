package dev.sluice.chain.common;

import dev.sluice.core.Bytes;
import java.nio.charset.StandardCharsets;

/** Bech32 (BIP 173) and Bech32m (BIP 350). A prefix must be lower-case ASCII. */
public final class Bech32 {
    private static final byte[] ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l".getBytes(StandardCharsets.US_ASCII);
    private static final int BECH32 = 1;
    private static final int BECH32M = 0x2bc830a3;
    private static final int CHECKSUM_SYMBOLS = 6;
    private static final int SYMBOL_BITS = 5;
    private static final int SYMBOL_MASK = 31;
    private static final int KEPT_BITS = 25;
    private static final int[] FEEDBACK = feedback(0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3);

    private final byte[] text;
    private int length;
    private int checksum = 1;

    private Bech32(String prefix, int dataBytes) {
        text = new byte[prefix.length() + 2 + Math.ceilDiv(dataBytes * Byte.SIZE, SYMBOL_BITS) + CHECKSUM_SYMBOLS];
        for (int i = 0; i < prefix.length(); i++) {
            absorb(prefix.charAt(i) >> SYMBOL_BITS);
        }
        absorb(0);
        for (int i = 0; i < prefix.length(); i++) {
            absorb(prefix.charAt(i) & SYMBOL_MASK);
            text[length++] = (byte) prefix.charAt(i);
        }
        text[length++] = '1';
    }

    /** Plain Bech32 of whole bytes. */
    public static String encode(String prefix, Bytes data) {
        return new Bech32(prefix, data.length()).finish(data, BECH32);
    }

    /** The address of a witness program: Bech32 for version 0, and Bech32m for versions 1 to 16. */
    public static String segwit(String prefix, int version, Bytes program) {
        Bech32 address = new Bech32(prefix, program.length());
        address.append(version);
        return address.finish(program, version == 0 ? BECH32 : BECH32M);
    }

    private String finish(Bytes data, int variant) {
        int pending = 0;
        int bits = 0;
        for (int i = 0; i < data.length(); i++) {
            pending = (pending << Byte.SIZE) | data.at(i);
            for (bits += Byte.SIZE; bits >= SYMBOL_BITS; bits -= SYMBOL_BITS) {
                append((pending >>> (bits - SYMBOL_BITS)) & SYMBOL_MASK);
            }
        }
        if (bits > 0) {
            append((pending << (SYMBOL_BITS - bits)) & SYMBOL_MASK);
        }
        for (int i = 0; i < CHECKSUM_SYMBOLS; i++) {
            absorb(0);
        }
        for (int shift = KEPT_BITS; shift >= 0; shift -= SYMBOL_BITS) {
            text[length++] = ALPHABET[((checksum ^ variant) >>> shift) & SYMBOL_MASK];
        }
        return new String(text, 0, length, StandardCharsets.ISO_8859_1);
    }

    private void append(int symbol) {
        absorb(symbol);
        text[length++] = ALPHABET[symbol];
    }

    private void absorb(int symbol) {
        checksum = ((checksum & ((1 << KEPT_BITS) - 1)) << SYMBOL_BITS) ^ symbol ^ FEEDBACK[checksum >>> KEPT_BITS];
    }

    /** For each symbol that can leave the checksum's top, the sum of the generators that its bits select. */
    private static int[] feedback(int... generators) {
        int[] table = new int[1 << generators.length];
        for (int top = 1; top < table.length; top++) {
            table[top] = table[top & (top - 1)] ^ generators[Integer.numberOfTrailingZeros(top)];
        }
        return table;
    }
}
