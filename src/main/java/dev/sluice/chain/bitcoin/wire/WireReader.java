package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;

/** Reads little-endian fields in order. Bad data throws {@link RejectedException} as a malformed transaction. */
public final class WireReader {
    private final Bytes data;
    private int position;

    public WireReader(Bytes data) {
        this.data = data;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return data.length() - position;
    }

    /** The bytes from an earlier position up to the current one. */
    public Bytes since(int start) {
        return data.slice(start, position);
    }

    /** Whether these bytes come next. It does not move the position. */
    public boolean isAt(Bytes expected) {
        return data.slice(position).startsWith(expected);
    }

    public int uint8(String what) {
        return (int) littleEndian(1, what);
    }

    public int int32(String what) {
        return (int) littleEndian(4, what);
    }

    public long uint32(String what) {
        return littleEndian(4, what);
    }

    public long int64(String what) {
        return littleEndian(8, what);
    }

    public Bytes bytes(int length, String what) {
        require(length, what);
        position += length;
        return data.slice(position - length, position);
    }

    /** A compact size in its shortest form. The result is unsigned. */
    public long compactSize(String what) {
        int start = position;
        int first = uint8(what);
        if (first < 0xfd) {
            return first;
        }
        long value = littleEndian(2 << (first - 0xfd), what);
        if (WireWriter.compactSizeLength(value) != position - start) {
            throw malformed(what + " at byte " + start + " is not a compact size in its shortest form");
        }
        return value;
    }

    /** Reads a count, and checks that so many items of at least {@code leastBytes} fit in the remaining bytes. */
    public int count(int leastBytes, String what) {
        int start = position;
        long count = compactSize(what);
        if (count < 0 || count > remaining() / leastBytes) {
            throw malformed(what + " at byte " + start + " is " + Long.toUnsignedString(count)
                    + ", too many for the " + remaining() + " bytes left");
        }
        return (int) count;
    }

    /** Reads a compact size and then that many bytes. */
    public Bytes sizedBytes(String what) {
        return bytes(count(1, what), what);
    }

    public void requireEnd(String what) {
        if (remaining() > 0) {
            throw malformed(what + " ends at byte " + position + " of " + data.length());
        }
    }

    static RejectedException malformed(String message) {
        return new RejectedException(Reason.MALFORMED_TRANSACTION, message);
    }

    private long littleEndian(int length, String what) {
        require(length, what);
        long value = 0;
        for (int i = 0; i < length; i++) {
            value |= (long) data.at(position++) << (8 * i);
        }
        return value;
    }

    private void require(int length, String what) {
        if (length > remaining()) {
            throw malformed(what + " at byte " + position + " needs " + length + " bytes, with " + remaining()
                    + " left");
        }
    }
}
