package dev.sluice.record.avro;

import dev.sluice.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/** Avro's single-object encoding of one schema: a marker, the schema's fingerprint as its version, and the datum. */
public final class SingleObject<T extends SpecificRecordBase> {
    public static final int HEADER_BYTES = 10;
    /** Confluent's wire format has this in place of the header: a zero byte, and a registry's id for the schema. */
    public static final int REGISTRY_PREFIX_BYTES = 5;

    private static final Bytes MARKER = Bytes.fromHex("c301");

    static {
        trustGeneratedClasses();
    }

    static void trustGeneratedClasses() {
        // Avro makes instances only of classes that it was told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(ClassSecurityValidator.getGlobal(),
                type -> type.getName().startsWith("dev.sluice.avro.")));
    }

    private final Schema schema;
    private final Bytes header;
    private final BinaryMessageEncoder<T> encoder;
    private final BinaryMessageDecoder<T> decoder;

    /** Takes a supplier, so that the generated class is set up only once it is trusted. */
    SingleObject(Supplier<T> blank) {
        T sample = blank.get();
        this.schema = sample.getSchema();
        this.header = Bytes.wrap(ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MARKER.toArray())
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array());
        this.encoder = new BinaryMessageEncoder<>(sample.getSpecificData(), schema);
        this.decoder = new BinaryMessageDecoder<>(sample.getSpecificData(), schema);
    }

    public static boolean hasMarker(Bytes value) {
        return value.length() >= HEADER_BYTES && value.startsWith(MARKER);
    }

    public static boolean hasRegistryPrefix(Bytes value) {
        return value.length() >= REGISTRY_PREFIX_BYTES && value.at(0) == 0;
    }

    /** The datum of a single-object value, in Confluent's wire format. */
    public static byte[] withRegistryPrefix(byte[] value, int schemaId) {
        return ByteBuffer.allocate(value.length - HEADER_BYTES + REGISTRY_PREFIX_BYTES).put((byte) 0).putInt(schemaId)
                .put(value, HEADER_BYTES, value.length - HEADER_BYTES).array();
    }

    /** A datum of this schema, in single-object encoding. */
    public byte[] withHeader(Bytes datum) {
        return ByteBuffer.allocate(HEADER_BYTES + datum.length()).put(header.asBuffer()).put(datum.asBuffer()).array();
    }

    public boolean isLaidOutAs(Schema other) {
        return SchemaNormalization.toParsingForm(other).equals(SchemaNormalization.toParsingForm(schema));
    }

    public static String fingerprint(Bytes value) {
        return value.slice(MARKER.length(), HEADER_BYTES).toHex();
    }

    public String fingerprint() {
        return fingerprint(header);
    }

    /** Whether the value claims this schema. */
    public boolean opens(Bytes value) {
        return value.startsWith(header);
    }

    /** For the same bytes as {@link #encode} gives, sooner. */
    AvroWriter writer() {
        return new AvroWriter(header);
    }

    byte[] encode(T datum) {
        var bytes = new ByteArrayOutputStream();
        try {
            encoder.encode(datum, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Checks the bounds first, as Avro's reader allocates whatever the bytes ask for.
     *
     * @throws IllegalArgumentException if the value is not of this schema
     */
    T decode(byte[] value) {
        try {
            if (hasRegistryPrefix(Bytes.wrap(value))) {
                // The output topics' schemas never change, so their readers need no registry to know them.
                AvroBounds.checkWhole(schema, value, REGISTRY_PREFIX_BYTES);
                return decoder.decode(withHeader(Bytes.wrap(value).slice(REGISTRY_PREFIX_BYTES)));
            }
            if (opens(Bytes.wrap(value))) {
                AvroBounds.check(schema,
                        DecoderFactory.get().binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, null));
            }
            return decoder.decode(value);
        } catch (EOFException e) {
            throw new IllegalArgumentException("unreadable Avro: it is cut short", e);
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            throw new IllegalArgumentException("unreadable Avro: " + e.getMessage(), e);
        }
    }

    /** A view that Avro's encoder can write with one copy, which it can't do from a read-only buffer. */
    static ByteBuffer buffer(Bytes bytes) {
        return bytes.read(ByteBuffer::wrap);
    }

    static @Nullable ByteBuffer optionalBuffer(@Nullable Bytes bytes) {
        return bytes == null ? null : buffer(bytes);
    }

    /** Takes over a buffer that Avro's decoder made. */
    static Bytes bytes(ByteBuffer buffer) {
        int start = buffer.arrayOffset() + buffer.position();
        return Bytes.wrap(buffer.array()).slice(start, start + buffer.remaining());
    }

    static @Nullable Bytes optionalBytes(@Nullable ByteBuffer buffer) {
        return buffer == null ? null : bytes(buffer);
    }
}
