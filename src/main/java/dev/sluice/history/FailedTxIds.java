package dev.sluice.history;

import java.sql.SQLException;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A filter of the txIds that have a rejection or a refusal in the index. It may hold a txId wrongly, but never lacks
 * one. Asking the index itself takes a probe of every block, which is too slow for each entry that is deleted.
 */
final class FailedTxIds {
    private static final Set<Kind> KINDS = Set.of(Kind.REJECTED, Kind.REFUSED);
    private static final int BITS = 1 << 25;
    /** Nothing is removed, so the filter is built again after so many additions. */
    private static final int MOST_ADDED = BITS / 8;

    private final Database database;
    private final SeriesTable series;
    /** Null until it is asked for, since building it reads every failure. */
    private @Nullable BitSet bits;
    private int added;

    FailedTxIds(Database database, SeriesTable series) {
        this.database = database;
        this.series = series;
    }

    void note(Entry entry) {
        if (bits != null && KINDS.contains(entry.kind())) {
            set(bits, entry);
            added++;
        }
    }

    boolean mayHold(String txId) throws SQLException {
        if (bits == null || added > MOST_ADDED) {
            bits = build();
            added = 0;
        }
        return bits.get(bitOf(txId));
    }

    private BitSet build() throws SQLException {
        var built = new BitSet(BITS);
        for (SeriesTable.Row row : series.rows()) {
            if (KINDS.contains(row.series.kind())) {
                database.query("SELECT body FROM entries WHERE series = ?",
                        found -> set(built, Entry.decode(row.series.kind(), found.getBytes(1))), row.id);
            }
        }
        return built;
    }

    private static void set(BitSet target, Entry entry) {
        entry.txIds().forEach(txId -> target.set(bitOf(txId)));
    }

    private static int bitOf(String txId) {
        return Math.floorMod(Terms.of(txId), BITS);
    }
}
