package dev.sluice.chain.accumulate.traffic;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** A record being written, field by field. A zero or empty value is left out. */
public final class Wire {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public static Wire ofType(int code) {
        return new Wire().uint(1, code);
    }

    public Wire uint(int field, long value) {
        return value == 0 ? this : raw(uvarint(field)).raw(uvarint(value));
    }

    public Wire hash(int field, Bytes value) {
        return value.isEmpty() ? this : raw(uvarint(field)).raw(value);
    }

    public Wire bytes(int field, Bytes value) {
        return value.isEmpty() ? this : raw(uvarint(field)).raw(uvarint(value.length())).raw(value);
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

    public static Bytes sha256(Bytes... parts) {
        var joined = new Wire();
        Stream.of(parts).forEach(joined::raw);
        return Bytes.wrap(Hashes.sha256(joined.out.toByteArray()));
    }

    static Bytes utf8(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

    static Bytes uvarint(long value) {
        var out = new ByteArrayOutputStream();
        long rest = value;
        for (; (rest >>> 7) != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
        return Bytes.wrap(out.toByteArray());
    }
}
