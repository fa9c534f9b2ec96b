package dev.sluice.chain.oasis.cbor;

import dev.sluice.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Writes items with the shortest heads. The caller puts a map's keys in order. */
public final class CborWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream(256);

    public CborWriter unsigned(long value) {
        return head(Major.UNSIGNED, value);
    }

    public CborWriter bytes(Bytes bytes) {
        return head(Major.BYTES, bytes.length()).encoded(bytes);
    }

    public CborWriter text(String text) {
        Bytes utf8 = Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
        return head(Major.TEXT, utf8.length()).encoded(utf8);
    }

    public CborWriter array(int elements) {
        return head(Major.ARRAY, elements);
    }

    public CborWriter map(int pairs) {
        return head(Major.MAP, pairs);
    }

    /** Copies bytes that are CBOR already. */
    public CborWriter encoded(Bytes item) {
        item.writeTo(out::write);
        return this;
    }

    public Bytes toBytes() {
        return Bytes.wrap(out.toByteArray());
    }

    private CborWriter head(Major major, long argument) {
        if (argument >= 0 && argument < Major.ONE_BYTE_FOLLOWS) {
            out.write(major.firstByte((int) argument));
            return this;
        }
        int width = 1;
        while (width < Long.BYTES && argument >>> (width * Byte.SIZE) != 0) {
            width *= 2;
        }
        out.write(major.firstByte(Major.ONE_BYTE_FOLLOWS + Integer.numberOfTrailingZeros(width)));
        for (int i = width - 1; i >= 0; i--) {
            out.write((int) (argument >>> (i * Byte.SIZE)));
        }
        return this;
    }
}
