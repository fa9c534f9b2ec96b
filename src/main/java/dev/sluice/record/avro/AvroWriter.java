package dev.sluice.record.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a datum field by field, in its schema's order, for what the pipeline writes for every record: Avro's own
 * writer walks the schema each time, at several times the cost. An optional field is a union that starts with null.
 */
final class AvroWriter {
    private static final int LONGEST_NUMBER = 10;

    private final Bytes.Sink sink = this::append;
    private byte[] buffer = new byte[256];
    private int length;

    AvroWriter(Bytes header) {
        header.writeTo(sink);
    }

    /** An int or a long. */
    AvroWriter number(long value) {
        reserve(LONGEST_NUMBER);
        long zigzag = (value << 1) ^ (value >> 63);
        for (; zigzag >>> 7 != 0; zigzag >>>= 7) {
            buffer[length++] = (byte) (zigzag | 0x80);
        }
        buffer[length++] = (byte) zigzag;
        return this;
    }

    @SuppressWarnings("EnumOrdinal") // Avro generates its enums in the order of the schema's symbols.
    AvroWriter symbol(Enum<?> generated) {
        return number(generated.ordinal());
    }

    AvroWriter flag(boolean value) {
        reserve(1);
        buffer[length++] = (byte) (value ? 1 : 0);
        return this;
    }

    AvroWriter text(String value) {
        byte[] utf8 = value.getBytes(UTF_8);
        number(utf8.length).append(utf8, 0, utf8.length);
        return this;
    }

    AvroWriter bytes(Bytes value) {
        number(value.length());
        value.writeTo(sink);
        return this;
    }

    <T> AvroWriter array(List<T> items, Consumer<T> writer) {
        if (!items.isEmpty()) {
            number(items.size());
            items.forEach(writer);
        }
        return number(0);
    }

    /** The branch of an optional field, whose value must follow if it is present. */
    AvroWriter present(boolean isPresent) {
        return number(isPresent ? 1 : 0);
    }

    AvroWriter optionalNumber(@Nullable Integer value) {
        return value == null ? present(false) : present(true).number(value);
    }

    AvroWriter optionalTime(@Nullable Instant value) {
        return value == null ? present(false) : present(true).number(value.toEpochMilli());
    }

    AvroWriter optionalText(@Nullable String value) {
        return value == null ? present(false) : present(true).text(value);
    }

    AvroWriter optionalBytes(@Nullable Bytes value) {
        return value == null ? present(false) : present(true).bytes(value);
    }

    byte[] end() {
        return Arrays.copyOf(buffer, length);
    }

    /** Ends with optional bytes, which may be many, and so are copied only once. */
    byte[] endWith(@Nullable Bytes last) {
        if (last == null) {
            return present(false).end();
        }
        present(true).number(last.length());
        buffer = Arrays.copyOf(buffer, length + last.length());
        last.writeTo(sink);
        return buffer;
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
