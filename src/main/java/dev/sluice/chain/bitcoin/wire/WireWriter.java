package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;
import java.util.Arrays;

/** Writes little-endian fields into a growing buffer. */
public final class WireWriter {
    private final Bytes.Sink sink = this::append;
    private byte[] buffer;
    private int length;

    public WireWriter() {
        this(256);
    }

    public WireWriter(int capacity) {
        buffer = new byte[capacity];
    }

    /** The bytes that an unsigned value takes as a compact size. */
    public static int compactSizeLength(long value) {
        if (value >>> 32 != 0) {
            return 9;
        }
        if (value > 0xffff) {
            return 5;
        }
        return value < 0xfd ? 1 : 3;
    }

    public int length() {
        return length;
    }

    public WireWriter uint8(int value) {
        return littleEndian(value, 1);
    }

    /** The low 32 bits, signed or not. */
    public WireWriter int32(long value) {
        return littleEndian(value, 4);
    }

    public WireWriter int64(long value) {
        return littleEndian(value, 8);
    }

    public WireWriter compactSize(long value) {
        return switch (compactSizeLength(value)) {
            case 1 -> littleEndian(value, 1);
            case 3 -> uint8(0xfd).littleEndian(value, 2);
            case 5 -> uint8(0xfe).littleEndian(value, 4);
            default -> uint8(0xff).littleEndian(value, 8);
        };
    }

    public WireWriter bytes(Bytes bytes) {
        bytes.writeTo(sink);
        return this;
    }

    public WireWriter bytes(byte[] bytes) {
        append(bytes, 0, bytes.length);
        return this;
    }

    public WireWriter sizedBytes(Bytes bytes) {
        return compactSize(bytes.length()).bytes(bytes);
    }

    /** What was written so far, without a copy. Later writes leave it unchanged. */
    public Bytes toBytes() {
        return Bytes.wrap(buffer).slice(0, length);
    }

    private WireWriter littleEndian(long value, int bytes) {
        reserve(bytes);
        for (int i = 0; i < bytes; i++) {
            buffer[length++] = (byte) (value >>> (8 * i));
        }
        return this;
    }

    private void append(byte[] array, int offset, int count) {
        reserve(count);
        System.arraycopy(array, offset, buffer, length, count);
        length += count;
    }

    private void reserve(int count) {
        if (count > buffer.length - length) {
            buffer = Arrays.copyOf(buffer, Math.max(Math.addExact(length, count), 2 * buffer.length));
        }
    }
}
