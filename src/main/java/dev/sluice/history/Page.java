package dev.sluice.history;

import java.util.List;
import java.util.OptionalLong;

/**
 * Entries, newest first.
 *
 * @param next where the next page starts; empty after the last page
 */
public record Page(List<Row> rows, OptionalLong next) {
    public static final long FIRST = Long.MAX_VALUE;

    /** {@code id} is the entry's place in this index, and differs in a rebuilt one. */
    public record Row(long id, Entry entry) {}

    public List<Entry> entries() {
        return rows.stream().map(Row::entry).toList();
    }
}
