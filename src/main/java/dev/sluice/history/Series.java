package dev.sluice.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What entries are counted by. Senders choose chain and relay, so both are cut short, and may be {@link #OTHERS}. */
record Series(Kind kind, String reason, String chain, String relay) {
    /** Stands for the names that came after the limit on their number was reached. */
    static final String OTHERS = "(others)";
    private static final String UNNAMED = "(none)";
    private static final int NAME_CHARS = 64;

    static Series of(Entry entry) {
        return new Series(entry.kind(), entry.reason(), name(entry.labels().chain()), name(entry.labels().relay()));
    }

    /** Reads the four columns that start at {@code column}. */
    static Series read(ResultSet row, int column) throws SQLException {
        return new Series(Kind.valueOf(row.getString(column)), row.getString(column + 1), row.getString(column + 2),
                row.getString(column + 3));
    }

    static String name(@Nullable String label) {
        if (label == null || label.isEmpty()) {
            return UNNAMED;
        }
        return label.codePointCount(0, label.length()) <= NAME_CHARS
                ? label
                : label.substring(0, label.offsetByCodePoints(0, NAME_CHARS));
    }
}
