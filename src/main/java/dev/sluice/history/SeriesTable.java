package dev.sluice.history;

import dev.sluice.chain.Chains;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The series in use, and the bytes that the entries of each take. Their number is bounded, whatever senders write. */
final class SeriesTable {
    private static final int MOST_CHAINS = 32;
    static final int MOST_RELAYS = 1_000;
    private static final int MOST_SERIES = 20_000;

    static final class Row {
        final long id;
        final Series series;
        long bytes;

        private Row(long id, Series series, long bytes) {
            this.id = id;
            this.series = series;
            this.bytes = bytes;
        }
    }

    private final Database database;
    private final Map<Series, Row> rows = new HashMap<>();
    private final Set<String> chains = new HashSet<>();
    private final Set<String> relays = new HashSet<>();
    private final Set<Row> changed = new HashSet<>();

    SeriesTable(Database database) throws SQLException {
        this.database = database;
        load();
    }

    private void load() throws SQLException {
        rows.clear();
        relays.clear();
        chains.clear();
        Chains.ALL.forEach(chain -> chains.add(chain.name()));
        database.query("SELECT id, bytes, kind, reason, chain, relay FROM series",
                row -> remember(new Row(row.getLong(1), Series.read(row, 3), row.getLong(2))));
    }

    private Row remember(Row row) {
        rows.put(row.series, row);
        chains.add(row.series.chain());
        relays.add(row.series.relay());
        return row;
    }

    Row rowOf(Entry entry) throws SQLException {
        Series wanted = Series.of(entry);
        Row known = rows.get(wanted);
        if (known != null) {
            return known;
        }
        var series = new Series(wanted.kind(), wanted.reason(), admitted(wanted.chain(), chains, MOST_CHAINS),
                rows.size() < MOST_SERIES ? admitted(wanted.relay(), relays, MOST_RELAYS) : Series.OTHERS);
        known = rows.get(series);
        return known != null
                ? known
                : remember(new Row(database.number("INSERT INTO series VALUES (NULL, ?, ?, ?, ?, 0) RETURNING id",
                        series.kind().name(), series.reason(), series.chain(), series.relay()), series, 0));
    }

    private static String admitted(String name, Set<String> known, int most) {
        return known.size() < most || known.contains(name) ? name : Series.OTHERS;
    }

    void addBytes(Row row, long bytes) {
        row.bytes += bytes;
        changed.add(row);
    }

    /** The row of a series that is in the table. */
    Row row(Series stored) {
        return Objects.requireNonNull(rows.get(stored));
    }

    Collection<Row> rows() {
        return rows.values();
    }

    /** The largest series of the relay and kind that take the most room, so that a flood displaces only itself. */
    Optional<Row> largest() {
        return rows.values().stream().filter(row -> row.bytes > 0)
                .collect(Collectors.groupingBy(row -> Map.entry(row.series.relay(), row.series.kind())))
                .values().stream()
                .max(Comparator.comparingLong(group -> group.stream().mapToLong(row -> row.bytes).sum()))
                .flatMap(group -> group.stream().max(Comparator.comparingLong(row -> row.bytes)));
    }

    void flush() throws SQLException {
        for (Row row : changed) {
            database.update("UPDATE series SET bytes = ? WHERE id = ?", row.bytes, row.id);
        }
        changed.clear();
    }

    /** Frees the names that no entry and no count uses any more. */
    void dropUnused() throws SQLException {
        flush();
        if (database.update("DELETE FROM series WHERE bytes = 0 AND id NOT IN (SELECT series FROM counts)") > 0) {
            load();
        }
    }
}
