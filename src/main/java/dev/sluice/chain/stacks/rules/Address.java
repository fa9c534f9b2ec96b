package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;

/** An account. Its text is the c32check form, such as {@code SP000000000000000000002Q6VF78}. */
record Address(int version, Bytes hash) {
    static final int HASH_BYTES = 20;

    private static final String ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    private static final int DIGIT_BITS = 5;
    private static final int CHECKSUM_BYTES = 4;
    private static final int LONGEST_TEXT = 41;

    static Address read(Reader in) {
        return new Address(in.selector("the address version", 0, ALPHABET.length() - 1),
                in.bytes(HASH_BYTES, "an address"));
    }

    @Override
    public String toString() {
        byte[] checked = new byte[1 + HASH_BYTES + CHECKSUM_BYTES];
        checked[0] = (byte) version;
        hash.writeTo((array, offset, length) -> System.arraycopy(array, offset, checked, 1, length));
        System.arraycopy(Hashes.doubleSha256(checked, 0, 1 + HASH_BYTES), 0, checked, 1 + HASH_BYTES, CHECKSUM_BYTES);

        // Written backwards. All after the version is one number in base 32, so each digit is five bits.
        char[] text = new char[LONGEST_TEXT];
        int start = text.length;
        int pending = 0;
        int pendingBits = 0;
        for (int i = checked.length - 1; i > 0; i--) {
            pending |= (checked[i] & 0xff) << pendingBits;
            for (pendingBits += Byte.SIZE; pendingBits >= DIGIT_BITS; pendingBits -= DIGIT_BITS) {
                text[--start] = ALPHABET.charAt(pending % ALPHABET.length());
                pending >>= DIGIT_BITS;
            }
        }
        text[--start] = ALPHABET.charAt(pending);
        while (start < text.length && text[start] == '0') {
            start++;
        }
        for (int i = 1; i < checked.length && checked[i] == 0; i++) {
            text[--start] = '0';
        }
        text[--start] = ALPHABET.charAt(version);
        text[--start] = 'S';
        return new String(text, start, text.length - start);
    }
}
