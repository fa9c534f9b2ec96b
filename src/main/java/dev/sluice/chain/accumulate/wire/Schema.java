package dev.sluice.chain.accumulate.wire;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How to read a record. The encoding has no wire types, so nothing can be read without one. */
sealed interface Schema {
    String name();

    /** A record whose slots are in rising order. */
    record Plain(String name, List<Slot> slots) implements Schema {
        Slot last() {
            return slots.getLast();
        }

        @Nullable
        Slot slot(long number) {
            for (Slot slot : slots) {
                if (slot.number() == number) {
                    return slot;
                }
            }
            return null;
        }
    }

    /** A record whose first field is a type code, which picks one of the variants. */
    record Union(String name, Map<Long, Plain> variants) implements Schema {}

    enum Kind {
        UINT, BOOL, VOTE, TRANSACTION_TYPE, HASH, BYTES, BIG, URL, TXID, FACTOM_ENTRY, RECORD
    }

    /**
     * A field of a schema.
     *
     * @param schema a record's, behind a supplier because signatures nest
     * @param keepsZero whether the re-encoding writes it even when it is zero or empty
     */
    record Slot(int number, Kind kind, @Nullable Supplier<Schema> schema, boolean repeats, boolean keepsZero) {
        Slot repeated() {
            return new Slot(number, kind, schema, true, true);
        }

        Slot keepingZero() {
            return new Slot(number, kind, schema, repeats, true);
        }
    }
}
