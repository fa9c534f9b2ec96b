package dev.sluice.chain.accumulate.traffic;

import static dev.sluice.chain.accumulate.wire.Encoder.uvarintOf;

import dev.sluice.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** A record being written, field by field. A zero or empty value is left out. */
public final class Wire {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public static Wire ofType(int code) {
        return new Wire().uint(1, code);
    }

    public Wire uint(int field, long value) {
        return value == 0 ? this : raw(uvarintOf(field)).raw(uvarintOf(value));
    }

    public Wire hash(int field, Bytes value) {
        return value.isEmpty() ? this : raw(uvarintOf(field)).raw(value);
    }

    public Wire bytes(int field, Bytes value) {
        return value.isEmpty() ? this : raw(uvarintOf(field)).raw(uvarintOf(value.length())).raw(value);
    }

    public Wire text(int field, String value) {
        return bytes(field, utf8(value));
    }

    public Wire nested(int field, Wire value) {
        return bytes(field, value.toBytes());
    }

    public Wire raw(Bytes bytes) {
        bytes.writeTo(out::write);
        return this;
    }

    public Bytes toBytes() {
        return Bytes.wrap(out.toByteArray());
    }

    static Bytes utf8(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

}
