package dev.sluice.history;

import dev.sluice.core.LockReport;
import java.util.function.Function;
import java.util.stream.Stream;

/** A text that an entry must have in some field. Case and a leading {@code 0x} don't count, except in an id. */
public record Match(Field field, String text) {
    /** Fewer digits of a txId would match too much to be of use. */
    static final int LEAST_TX_ID_DIGITS = 4;

    public enum Field {
        TX_ID,
        /** The sender's own label. */
        ID,
        /** A public key in hex, or its address. */
        KEY,
        /** The address of a lock or of one of its keys. */
        ADDRESS,
        /** Any of the others, or the first digits of a txId. */
        ANY
    }

    boolean test(Entry entry) {
        String wanted = Story.canonical(text);
        return switch (field) {
            case TX_ID -> entry.txIds().contains(wanted);
            case ID -> text.equals(entry.labels().id());
            case KEY -> has(entry, Terms::keys, wanted);
            case ADDRESS -> has(entry, Terms::addresses, wanted);
            case ANY -> text.equals(entry.labels().id())
                    || (wanted.length() >= LEAST_TX_ID_DIGITS
                            && entry.txIds().stream().anyMatch(txId -> txId.startsWith(wanted)))
                    || has(entry, Terms::keys, wanted) || has(entry, Terms::addresses, wanted);
        };
    }

    private static boolean has(Entry entry, Function<LockReport, Stream<String>> names, String wanted) {
        return entry.locks().stream().flatMap(names).map(Story::canonical).anyMatch(wanted::equals);
    }
}
