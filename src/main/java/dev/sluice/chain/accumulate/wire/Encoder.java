package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import java.util.Arrays;

/** Writes varints and runs of bytes. */
public final class Encoder {
    private byte[] buffer = new byte[32];
    private int length;

    public static Bytes uvarintOf(long value) {
        var out = new Encoder();
        out.uvarint(value);
        return out.toBytes();
    }

    void put(int octet) {
        makeRoom(1);
        buffer[length++] = (byte) octet;
    }

    void uvarint(long value) {
        long rest = value;
        for (; (rest >>> 7) != 0; rest >>>= 7) {
            put((int) rest | 0x80);
        }
        put((int) rest);
    }

    void raw(Bytes bytes) {
        makeRoom(bytes.length());
        bytes.writeTo((array, offset, count) -> System.arraycopy(array, offset, buffer, length, count));
        length += bytes.length();
    }

    void sized(Bytes bytes) {
        uvarint(bytes.length());
        raw(bytes);
    }

    Bytes toBytes() {
        return Bytes.wrap(buffer).slice(0, length);
    }

    private void makeRoom(int count) {
        if (length + count > buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.max(length + count, 2 * buffer.length));
        }
    }
}
