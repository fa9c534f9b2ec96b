package dev.sluice.chain.accumulate.wire;

import dev.sluice.chain.accumulate.wire.Fields.Field;
import dev.sluice.chain.accumulate.wire.Schema.Plain;
import dev.sluice.chain.accumulate.wire.Schema.Slot;
import dev.sluice.chain.accumulate.wire.Schema.Union;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one record by its schema, as the node's {@code encoding.Reader} does, and makes its values canonical. */
public final class Decoder {
    private static final int MAX_DELEGATIONS = 20;
    private static final int MAX_FIELD_NUMBER = 32;

    private final Bytes input;
    private final List<Field> fields = new ArrayList<>();
    private String name;
    private int delegations;
    private int position;

    private Decoder(Bytes input, String name, int delegations) {
        this.input = input;
        this.name = name;
        this.delegations = delegations;
    }

    /** Throws {@link RejectedException} for bad bytes, an unknown type code, or delegation that nests too deeply. */
    public static Fields decode(Bytes input, Schema schema) {
        return new Decoder(input, schema.name(), 0).read(schema);
    }

    public static Bytes withoutLeadingZeros(Bytes number) {
        int start = 0;
        while (start < number.length() && number.at(start) == 0) {
            start++;
        }
        return number.slice(start);
    }

    private Fields read(Schema schema) {
        if (!input.isEmpty() && input.at(0) == Fields.NO_FIELDS) {
            if (input.length() > 1) {
                throw malformed("has bytes after its mark of being empty");
            }
            position = 1;
        }
        switch (schema) {
            case Plain plain -> readFields(plain, null);
            case Union union -> readFields(readVariant(union), Schemas.TYPE_CODE);
        }
        return new Fields(name, fields, input.slice(position));
    }

    private Plain readVariant(Union union) {
        if (position == input.length() || uvarint() != Schemas.TYPE_CODE.number()) {
            throw malformed("has no type code");
        }
        long code = uvarint();
        Plain variant = union.variants().get(code);
        if (variant == null) {
            throw new RejectedException(Reason.UNSUPPORTED_LOCK,
                    name + " type " + Long.toUnsignedString(code) + " is not supported by Sluice");
        }
        if (variant.equals(Schemas.DELEGATION) && ++delegations > MAX_DELEGATIONS) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "a signature is delegated more than " + MAX_DELEGATIONS + " times");
        }
        name = variant.name();
        fields.add(new Field(Schemas.TYPE_CODE, code));
        return variant;
    }

    /** Reads the known fields, and stops where the tail of unknown ones begins. */
    private void readFields(Plain schema, @Nullable Slot alreadyRead) {
        Slot last = schema.last();
        Slot previous = alreadyRead;
        while (position < input.length() && (previous == null || previous.number() < last.number() || last.repeats())) {
            long number = uvarint();
            if (Long.compareUnsigned(number, MAX_FIELD_NUMBER) > 0) {
                throw malformed("has a field number above " + MAX_FIELD_NUMBER);
            }
            if (number == 0 || number > last.number()) {
                // A node puts back one byte, however long the number was.
                position--;
                return;
            }
            Slot slot = schema.slot(number);
            if (slot == null) {
                throw malformed("has a field " + number + ", which its type lacks");
            }
            if (previous != null && (number < previous.number() || (number == previous.number() && !slot.repeats()))) {
                throw malformed("has field " + number + " after field " + previous.number());
            }
            Object value = readValue(slot);
            if (slot.keepsZero() || !isZero(slot, value)) {
                fields.add(new Field(slot, value));
            } else if (number == last.number()) {
                refuseFieldsInTail(last);
            }
            previous = slot;
        }
    }

    /**
     * Canonical encoding drops an empty last field, after which the tail reads as fields. A signed vote or amount could
     * thus move into the tail without changing the hash, and a node's result would depend on whether its API re-encodes
     * the envelope. So reject it.
     */
    private void refuseFieldsInTail(Slot last) {
        int number = position < input.length() ? input.at(position) & 0x7f : 0;
        if (number >= 1 && number <= last.number()) {
            throw new RejectedException(Reason.UNSUPPORTED_LOCK, "the " + name + " has field " + number
                    + " after an empty last field, so it decodes differently from the bytes that are hashed");
        }
    }

    private Object readValue(Slot slot) {
        return switch (slot.kind()) {
            case UINT -> uvarint();
            case BOOL -> uvarintBelow(2, "boolean");
            case VOTE -> uvarintBelow(Vote.BY_CODE.size(), "vote");
            case TRANSACTION_TYPE -> transactionType();
            case HASH -> take(Digests.BYTES);
            case BYTES -> take(uvarint());
            case BIG -> withoutLeadingZeros(take(uvarint()));
            case URL, TXID -> readUrl(slot);
            case FACTOM_ENTRY -> DataEntry.canonicalFactom(take(uvarint()));
            case RECORD -> {
                Schema schema = Objects.requireNonNull(slot.schema()).get();
                yield new Decoder(take(uvarint()), schema.name(), delegations).read(schema);
            }
        };
    }

    private Object readUrl(Slot slot) {
        Bytes text = take(uvarint());
        if (text.isEmpty() && !slot.repeats()) {
            return text;
        }
        Url url = Url.parse(text);
        if (slot.kind() == Schema.Kind.TXID && url.transactionHash() == null) {
            throw malformed("names its transaction as " + url + ", which has no hash before an @");
        }
        return url;
    }

    private static boolean isZero(Slot slot, Object value) {
        return switch (value) {
            case Long number -> number == 0;
            case Bytes bytes -> slot.kind() == Schema.Kind.HASH ? bytes.equals(Digests.ZERO) : bytes.isEmpty();
            case Fields nested -> nested.present().isEmpty();
            default -> false;
        };
    }

    private long transactionType() {
        long code = uvarint();
        if (!Schemas.isTransactionType(code)) {
            throw malformed("has " + Long.toUnsignedString(code) + " for a transaction type");
        }
        return code;
    }

    private long uvarintBelow(int bound, String what) {
        long value = uvarint();
        if (Long.compareUnsigned(value, bound) >= 0) {
            throw malformed("has " + Long.toUnsignedString(value) + " for a " + what);
        }
        return value;
    }

    private long uvarint() {
        long value = 0;
        for (int shift = 0;; shift += 7) {
            if (position == input.length()) {
                throw malformed("is cut short");
            }
            int octet = input.at(position++);
            if (shift == Long.SIZE - 1 && octet > 1) {
                throw malformed("has a number of more than 64 bits");
            }
            value |= (long) (octet & 0x7f) << shift;
            if (octet < 0x80) {
                return value;
            }
        }
    }

    private Bytes take(long count) {
        if (Long.compareUnsigned(count, input.length() - position) > 0) {
            throw malformed("is cut short");
        }
        int start = position;
        position += (int) count;
        return input.slice(start, position);
    }

    private RejectedException malformed(String flaw) {
        return new RejectedException(Reason.MALFORMED_TRANSACTION, "the " + name + " " + flaw);
    }
}
