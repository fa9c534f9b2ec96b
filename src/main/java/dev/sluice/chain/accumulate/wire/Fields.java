package dev.sluice.chain.accumulate.wire;

import dev.sluice.chain.accumulate.wire.Schema.Kind;
import dev.sluice.chain.accumulate.wire.Schema.Slot;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decoded record, with just the fields that its re-encoding writes. An absent field reads as zero, empty or null.
 *
 * @param tail what follows the known fields, which later versions may give a meaning, and which is hashed as it is
 */
public record Fields(String name, List<Field> present, Bytes tail) {
    static final int NO_FIELDS = 0x80;

    /** The value is a {@link Long}, {@link Bytes}, a {@link Url} or {@link Fields}, as the slot's kind has it. */
    record Field(Slot slot, Object value) {}

    /** A union's type code. */
    int type() {
        return (int) uint(Schemas.TYPE_CODE.number());
    }

    long uint(int number) {
        return first(number) instanceof Long value ? value : 0;
    }

    Bytes bytes(int number) {
        return first(number) instanceof Bytes value ? value : Bytes.EMPTY;
    }

    Bytes hash(int number) {
        return first(number) instanceof Bytes value ? value : Digests.ZERO;
    }

    @Nullable
    Url url(int number) {
        return (Url) first(number);
    }

    @Nullable
    Fields nested(int number) {
        return (Fields) first(number);
    }

    boolean has(int number) {
        return first(number) != null;
    }

    <T> List<T> all(int number, Class<T> type) {
        List<T> values = new ArrayList<>();
        for (Field field : present) {
            if (field.slot().number() == number) {
                values.add(type.cast(field.value()));
            }
        }
        return values;
    }

    Fields without(int number) {
        List<Field> rest = new ArrayList<>(present);
        rest.removeIf(field -> field.slot().number() == number);
        return new Fields(name, rest, tail);
    }

    Fields replacing(int number, Fields value) {
        List<Field> changed = new ArrayList<>(present);
        changed.replaceAll(field -> field.slot().number() == number ? new Field(field.slot(), value) : field);
        return new Fields(name, changed, tail);
    }

    /** The canonical encoding. A node hashes this, and never the bytes that it received. */
    public Bytes encode() {
        var out = new Encoder();
        for (Field field : present) {
            out.uvarint(field.slot().number());
            switch (field.value()) {
                case Long number -> out.uvarint(number);
                case Bytes hash when field.slot().kind() == Kind.HASH -> out.raw(hash);
                case Bytes bytes -> out.sized(bytes);
                case Url url -> out.sized(url.text());
                default -> out.sized(((Fields) field.value()).encode());
            }
        }
        if (present.isEmpty()) {
            out.put(NO_FIELDS);
        }
        out.raw(tail);
        return out.toBytes();
    }

    private @Nullable Object first(int number) {
        for (Field field : present) {
            if (field.slot().number() == number) {
                return field.value();
            }
        }
        return null;
    }
}
