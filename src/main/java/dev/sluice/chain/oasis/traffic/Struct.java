package dev.sluice.chain.oasis.traffic;

import dev.sluice.chain.oasis.cbor.CborWriter;
import dev.sluice.core.Bytes;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Builds a CBOR map. A value is a number, text, bytes, a list of values, a struct or an {@link Encoded}. */
public final class Struct {
    /** Bytes to be written as they are. */
    public record Encoded(Bytes item) {}

    private final SortedMap<String, Object> fields = new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));

    public static Struct of(String name, Object value) {
        return new Struct().with(name, value);
    }

    /** Adds the field, or replaces it. */
    public Struct with(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public Struct without(String name) {
        fields.remove(name);
        return this;
    }

    /** Canonical CBOR. */
    public Bytes encode() {
        CborWriter out = new CborWriter();
        write(this, out);
        return out.toBytes();
    }

    private static void write(Object value, CborWriter out) {
        switch (value) {
            case Number number -> out.unsigned(number.longValue());
            case String text -> out.text(text);
            case Bytes bytes -> out.bytes(bytes);
            case Encoded encoded -> out.encoded(encoded.item());
            case List<?> list -> {
                out.array(list.size());
                list.forEach(element -> write(element, out));
            }
            case Struct struct -> {
                out.map(struct.fields.size());
                struct.fields.forEach((name, field) -> write(field, out.text(name)));
            }
            default -> throw new IllegalArgumentException("no encoding for " + value.getClass());
        }
    }
}
