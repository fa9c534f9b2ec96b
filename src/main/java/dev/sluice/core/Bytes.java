package dev.sluice.core;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of bytes, equal by content and ordered as unsigned. A slice shares its parent's memory. */
public final class Bytes implements Comparable<Bytes> {
    public static final Bytes EMPTY = new Bytes(new byte[0], 0, 0);

    /** Receives the bytes without a copy, such as a digest's {@code update}. It must neither change nor keep the array. */
    @FunctionalInterface
    public interface Sink {
        void accept(byte[] array, int offset, int length);
    }

    /** Makes something that reads the bytes without a copy, such as a parser. It must not change the array. */
    @FunctionalInterface
    public interface View<T, E extends Exception> {
        T of(byte[] array, int offset, int length) throws E;
    }

    private final byte[] array;
    private final int offset;
    private final int length;

    private Bytes(byte[] array, int offset, int length) {
        this.array = array;
        this.offset = offset;
        this.length = length;
    }

    /** Copies the array, so the caller may change it afterwards. */
    public static Bytes copyOf(byte[] array) {
        return wrap(array.clone());
    }

    /** Takes the array over without a copy: the caller must not change it afterwards. */
    public static Bytes wrap(byte[] array) {
        return new Bytes(array, 0, array.length);
    }

    /**
     * Reads hex digits of either case, after an optional {@code 0x}.
     *
     * @throws IllegalArgumentException if the text is not hex
     */
    public static Bytes fromHex(String hex) {
        int start = hex.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
        return wrap(HexFormat.of().parseHex(hex, start, hex.length()));
    }

    public int length() {
        return length;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    /** The byte at the index, from 0 to 255. */
    public int at(int index) {
        return array[offset + Objects.checkIndex(index, length)] & 0xff;
    }

    /** The bytes from {@code from} up to, but not including, {@code to}. */
    public Bytes slice(int from, int to) {
        Objects.checkFromToIndex(from, to, length);
        return new Bytes(array, offset + from, to - from);
    }

    /** The bytes from {@code from} to the end. */
    public Bytes slice(int from) {
        return slice(from, length);
    }

    /** A new array with a copy of the bytes. */
    public byte[] toArray() {
        return Arrays.copyOfRange(array, offset, offset + length);
    }

    /** A read-only, big-endian view. */
    public ByteBuffer asBuffer() {
        return ByteBuffer.wrap(array, offset, length).slice().asReadOnlyBuffer();
    }

    /** Passes the bytes to the sink, without a copy. */
    public void writeTo(Sink sink) {
        sink.accept(array, offset, length);
    }

    /** Returns what the view makes of the bytes, without a copy. */
    public <T, E extends Exception> T read(View<T, E> view) throws E {
        return view.of(array, offset, length);
    }

    public boolean startsWith(Bytes prefix) {
        return length >= prefix.length && slice(0, prefix.length).equals(prefix);
    }

    /** Lower-case hex, with no prefix. */
    public String toHex() {
        return HexFormat.of().formatHex(array, offset, offset + length);
    }

    @Override
    public int compareTo(Bytes other) {
        return Arrays.compareUnsigned(array, offset, offset + length,
                other.array, other.offset, other.offset + other.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && length == that.length && compareTo(that) == 0;
    }

    // Senders can make these collide; hash maps then fall back on compareTo, and stay quick.
    @Override
    public int hashCode() {
        int hash = 1;
        for (int i = offset; i < offset + length; i++) {
            hash = 31 * hash + array[i];
        }
        return hash;
    }

    @Override
    public String toString() {
        return toHex();
    }
}
