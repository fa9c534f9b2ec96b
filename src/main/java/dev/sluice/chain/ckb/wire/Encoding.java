package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes molecule values (RFC 8). */
public final class Encoding {
    private Encoding() {}

    public static Bytes join(List<Bytes> parts) {
        ByteBuffer joined = ByteBuffer.allocate(parts.stream().mapToInt(Bytes::length).sum());
        parts.forEach(part -> part.writeTo(joined::put));
        return Bytes.wrap(joined.array());
    }

    public static Bytes join(Bytes... parts) {
        return join(List.of(parts));
    }

    /** One byte for each value. */
    public static Bytes octets(int... values) {
        return join(Arrays.stream(values).mapToObj(value -> u64(value).slice(0, 1)).toList());
    }

    public static Bytes ascii(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.US_ASCII));
    }

    public static Bytes zeros(int length) {
        return Bytes.wrap(new byte[length]);
    }

    public static Bytes u32(int value) {
        return u64(value).slice(0, Integer.BYTES);
    }

    public static Bytes u64(long value) {
        return Bytes.wrap(ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array());
    }

    /** A fixvec of bytes. */
    public static Bytes sized(Bytes content) {
        return join(u32(content.length()), content);
    }

    /** An option of a fixvec of bytes, which is absent for null. */
    public static Bytes optionalBytes(@Nullable Bytes content) {
        return content == null ? Bytes.EMPTY : sized(content);
    }

    /** A dynvec of fixvecs of bytes, such as the witnesses. */
    public static Bytes bytesVec(List<Bytes> contents) {
        return table(contents.stream().map(Encoding::sized).toList());
    }

    public static Bytes fixvec(List<Bytes> items) {
        return join(u32(items.size()), join(items));
    }

    /** A table of these fields, which is also a dynvec of these items. */
    public static Bytes table(List<Bytes> fields) {
        List<Bytes> offsets = new ArrayList<>();
        int offset = Integer.BYTES * (1 + fields.size());
        for (Bytes field : fields) {
            offsets.add(u32(offset));
            offset += field.length();
        }
        return join(u32(offset), join(offsets), join(fields));
    }

    public static Bytes script(CodeId code, Bytes args) {
        return table(List.of(code.codeHash(), octets(code.hashType()), sized(args)));
    }

    /** A {@code WitnessArgs} with only a lock field. */
    public static Bytes witnessArgs(Bytes lockField) {
        return table(List.of(sized(lockField), Bytes.EMPTY, Bytes.EMPTY));
    }
}
