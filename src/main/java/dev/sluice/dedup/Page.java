package dev.sluice.dedup;

import dev.sluice.core.Bytes;
import dev.sluice.validation.Fingerprint;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Entries that were added at one time. Stored as a version byte, the time, and each entry's fingerprint and value. */
final class Page {
    private static final byte VERSION = 1;
    private static final int HEADER_BYTES = 1 + Long.BYTES;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    final long number;
    /** How many entries came before this page's first. */
    final long start;
    private final int entryBytes;
    private byte[] bytes;
    private int size;

    Page(long number, long start, int valueBytes, byte[] stored) {
        this.number = number;
        this.start = start;
        this.entryBytes = Fingerprint.BYTES + valueBytes;
        if (stored.length < HEADER_BYTES || stored[0] != VERSION || (stored.length - HEADER_BYTES) % entryBytes != 0) {
            throw new IllegalArgumentException("page " + number + " of a state store is not of format " + VERSION
                    + "; a later release may have written it");
        }
        this.bytes = stored;
        this.size = (stored.length - HEADER_BYTES) / entryBytes;
    }

    static Page blank(long number, long start, int valueBytes, long time) {
        return new Page(number, start, valueBytes,
                ByteBuffer.allocate(HEADER_BYTES).put(VERSION).putLong(time).array());
    }

    long time() {
        return (long) LONG.get(bytes, 1);
    }

    int size() {
        return size;
    }

    void add(Fingerprint key, byte[] value) {
        if (offset(size + 1) > bytes.length) {
            bytes = Arrays.copyOf(bytes, offset(2 * size + 1));
        }
        ByteBuffer.wrap(bytes, offset(size++), entryBytes).putLong(key.high()).putLong(key.low()).put(value);
    }

    Fingerprint key(int entry) {
        return new Fingerprint((long) LONG.get(bytes, offset(entry)),
                (long) LONG.get(bytes, offset(entry) + Long.BYTES));
    }

    Bytes value(int entry) {
        return Bytes.wrap(bytes).slice(offset(entry) + Fingerprint.BYTES, offset(entry + 1));
    }

    /** Returns the stored form. The page shares that array, so nothing may be added afterwards. */
    byte[] seal() {
        bytes = Arrays.copyOf(bytes, offset(size));
        return bytes;
    }

    private int offset(int entry) {
        return HEADER_BYTES + entry * entryBytes;
    }
}
