package dev.sluice.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.core.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** The limits within which JSON is read, and small aids to writing it. */
public final class Json {
    static final int MAX_DEPTH = 64;
    public static final int MAX_STRING_LENGTH = 23 << 20;

    // Senders choose the field names, so they are not interned.
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_STRING_LENGTH)
                    .build())
            .build();

    @FunctionalInterface
    public interface Content {
        void writeTo(JsonGenerator json) throws IOException;
    }

    @FunctionalInterface
    public interface ItemWriter<T> {
        void write(JsonGenerator json, T item) throws IOException;
    }

    private Json() {}

    /** One line of UTF-8, without its line end. */
    public static byte[] write(Content content) {
        var bytes = new ByteArrayBuilder();
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            content.writeTo(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static JsonGenerator generator(Writer out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    public static JsonParser parser(byte[] text) throws IOException {
        return FACTORY.createParser(text);
    }

    public static JsonNode tree(byte[] value) throws IOException {
        return Trees.MAPPER.readTree(value);
    }

    /** A class of its own, so that streaming does not wait for Jackson's mapper to load. */
    private static final class Trees {
        static final ObjectMapper MAPPER = new ObjectMapper(FACTORY.copy());
    }

    public static void writeIfPresent(JsonGenerator json, String name, @Nullable Object value) throws IOException {
        if (value != null) {
            json.writeStringField(name, value.toString());
        }
    }

    public static <T> void writeArray(JsonGenerator json, String name, Iterable<T> items, ItemWriter<T> writer)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            writer.write(json, item);
        }
        json.writeEndArray();
    }

    public static void writeHex(JsonGenerator json, String name, Bytes bytes) throws IOException {
        byte[] digits = Hex.encode(bytes);
        json.writeFieldName(name);
        json.writeRawUTF8String(digits, 0, digits.length);
    }
}
