package dev.sluice.history;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/** Adds entries to the index, and keeps it within its age and its size. One thread uses it. */
final class IndexWriter implements AutoCloseable {
    private static final String WRITTEN = "written";
    static final String COMPLETE_SINCE = "complete-since";
    /** A block of terms holds those of 2^14 entries. */
    private static final int BLOCK_BITS = 14;
    /** About what a row of an entry or of a term takes beside its body. */
    private static final int ROW_BYTES = 24;
    private static final int ENTRIES_PER_DELETE = 200;
    private static final int MOST_PENDING_COUNTS = 4_000;
    private static final long MOST_TRANSACTION_BYTES = 4 << 20;
    /** The pipeline's state lives on the same disk, so the history shrinks rather than take the last of it. */
    private static final long SPARE_DISK_BYTES = 256 << 20;
    private static final Duration EXPIRE_EVERY = Duration.ofMinutes(1);
    private static final Duration FORGET_SERIES_EVERY = Duration.ofHours(1);
    /** Another instance's clock may be a little ahead. A later time than this is taken for the present. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    /** Where reading goes on in a partition. {@code topicId} tells a topic from an earlier one of its name. */
    record Offset(String topicId, long next) {}

    private record Cell(int step, long second, long series) {}

    private record Stored(long id, long block, SeriesTable.Row row, List<String> txIds, Set<Long> terms, long bytes) {}

    private final Database database;
    private final Duration retention;
    private final long mostBytes;
    private final SeriesTable series;
    private final FailedTxIds failed;
    private final Map<Cell, Latencies> pendingCounts = new HashMap<>();
    private long written;
    private long transactionBytes;
    private Instant nextExpiry = Instant.MIN;
    private Instant nextSeriesCheck = Instant.MIN;

    IndexWriter(Path folder, Duration retention, long mostBytes) throws SQLException {
        this.database = Database.forWriting(folder);
        this.retention = retention;
        this.mostBytes = mostBytes;
        try {
            this.series = new SeriesTable(database);
            this.failed = new FailedTxIds(database, series);
            this.written = database.figure(WRITTEN);
            database.run("BEGIN");
        } catch (SQLException e) {
            database.close();
            throw e;
        }
    }

    Map<TopicPartition, Offset> offsets() throws SQLException {
        Map<TopicPartition, Offset> offsets = new HashMap<>();
        database.query("SELECT topic, part, topic_id, next FROM offsets", row -> offsets
                .put(new TopicPartition(row.getString(1), row.getInt(2)),
                        new Offset(row.getString(3), row.getLong(4))));
        return offsets;
    }

    /** Readers see it after the next commit. An entry that is past the retention is left out. */
    void add(Entry entry, Instant now) throws SQLException {
        Instant time = entry.time().isAfter(now.plus(CLOCK_SKEW)) ? now : entry.time();
        long age = now.getEpochSecond() - time.getEpochSecond();
        if (age > retention.toSeconds() || !time.isAfter(Instant.EPOCH)) {
            return;
        }
        SeriesTable.Row row = series.rowOf(entry);
        byte[] body = entry.encode();
        long id;
        long block;
        do {
            block = written >> BLOCK_BITS;
            id = Database.idAt(time) | (written++ & ((1L << Database.COUNTER_BITS) - 1));
        } while (database.update("INSERT OR IGNORE INTO entries VALUES (?, ?, ?, ?)", id, row.id, block, body) == 0);
        Set<Long> terms = Terms.of(entry);
        for (long term : terms) {
            database.update("INSERT INTO terms VALUES (?, ?, ?)", block, term, id);
        }
        for (Culprit culprit : Culprit.of(entry)) {
            database.update("INSERT OR IGNORE INTO culprits VALUES (?, ?, ?, ?)", id, culprit.name(), culprit.isKey(),
                    row.id);
        }
        failed.note(entry);
        series.addBytes(row, bytesOf(body, terms));
        transactionBytes += bytesOf(body, terms);
        for (int step : Overview.STORED_STEPS) {
            if (age <= secondsKept(step)) {
                pendingCounts.computeIfAbsent(new Cell(step, time.getEpochSecond() / step * step, row.id),
                        _ -> new Latencies()).add(entry);
            }
        }
    }

    private static long bytesOf(byte[] body, Set<Long> terms) {
        return body.length + ROW_BYTES * (1L + terms.size());
    }

    /** Counts of one step are kept for as long as a span can be drawn from them, and not from the next longer. */
    private long secondsKept(int step) {
        long drawn = Overview.STORED_STEPS.stream().filter(longer -> longer > step).findFirst()
                .map(longer -> (long) longer * (Overview.POINTS + 2)).orElse(Long.MAX_VALUE);
        return Math.min(drawn, retention.toSeconds());
    }

    void noteLag(long records, Instant now) throws SQLException {
        for (int step : Overview.STORED_STEPS) {
            database.update("""
                    INSERT INTO lag VALUES (?, ?, ?)
                    ON CONFLICT DO UPDATE SET records = excluded.records WHERE excluded.records > records""", step,
                    now.getEpochSecond() / step * step, records);
        }
    }

    /** Notes that records from before this time were passed over, so that counts are too low until then. */
    void noteGap(Instant until) throws SQLException {
        database.setFigure(COMPLETE_SINCE, Math.max(database.figure(COMPLETE_SINCE), until.getEpochSecond()));
    }

    /** Whether to commit before adding more, so that the write-ahead log stays a small part of the bound. */
    boolean isFull() {
        return transactionBytes >= transactionLimit() || pendingCounts.size() >= MOST_PENDING_COUNTS;
    }

    private long transactionLimit() {
        return Math.min(MOST_TRANSACTION_BYTES, mostBytes / 128);
    }

    /** Stores the entries together with the offsets after them, so that a crash neither loses nor repeats one. */
    void commit(Map<TopicPartition, Offset> offsets, Instant now) throws SQLException {
        for (var offset : offsets.entrySet()) {
            database.update("REPLACE INTO offsets VALUES (?, ?, ?, ?)", offset.getKey().topic(),
                    offset.getKey().partition(), offset.getValue().topicId(), offset.getValue().next());
        }
        flushCounts();
        if (transactionBytes > 0) {
            database.setFigure(WRITTEN, written);
        }
        endTransaction();
        if (now.isAfter(nextExpiry)) {
            nextExpiry = now.plus(EXPIRE_EVERY);
            expire(now);
        }
        makeRoom();
    }

    private void flushCounts() throws SQLException {
        for (var pending : pendingCounts.entrySet()) {
            Cell cell = pending.getKey();
            Latencies latencies = pending.getValue();
            database.query("SELECT latencies FROM counts WHERE step = ? AND second = ? AND series = ?",
                    row -> latencies.add(row.getBytes(1)), cell.step(), cell.second(), cell.series());
            database.update("REPLACE INTO counts VALUES (?, ?, ?, ?)", cell.step(), cell.second(), cell.series(),
                    latencies.encode());
        }
        pendingCounts.clear();
    }

    private void endTransaction() throws SQLException {
        series.flush();
        database.run("COMMIT");
        transactionBytes = 0;
        if (database.logBytes() > 4 * transactionLimit()) {
            database.run("PRAGMA wal_checkpoint(TRUNCATE)");
        }
        database.run("BEGIN");
    }

    private void expire(Instant now) throws SQLException {
        long before = Database.idAt(now.minusSeconds(Math.min(retention.toSeconds(), now.getEpochSecond())));
        for (SeriesTable.Row row : series.rows()) {
            while (row.bytes > 0 && delete(oldest(row, before))) {
                if (isFull()) {
                    endTransaction();
                }
            }
        }
        for (int step : Overview.STORED_STEPS) {
            long oldest = now.getEpochSecond() - secondsKept(step) - step;
            database.update("DELETE FROM counts WHERE step = ? AND second < ?", step, oldest);
            database.update("DELETE FROM lag WHERE step = ? AND second < ?", step, oldest);
        }
        if (now.isAfter(nextSeriesCheck)) {
            nextSeriesCheck = now.plus(FORGET_SERIES_EVERY);
            series.dropUnused();
        }
        endTransaction();
    }

    private void makeRoom() throws SQLException {
        // The rest of the bound is for the write-ahead log and the next transaction.
        long bound = Math.min(mostBytes, database.fileBytes() + database.freeDiskBytes() - SPARE_DISK_BYTES);
        long limit = Math.max(MOST_TRANSACTION_BYTES, bound - 32 * transactionLimit());
        for (long used = usedBytes(); used > limit && evict(used); used = usedBytes()) {
            if (isFull()) {
                endTransaction();
            }
        }
        // Free pages are used again, so the file is cut only if the bound has come down.
        while (database.fileBytes() > bound && database.number("PRAGMA freelist_count") > 0) {
            database.run("PRAGMA incremental_vacuum(256)");
            endTransaction();
        }
        if (transactionBytes > 0) {
            endTransaction();
        }
    }

    private long usedBytes() throws SQLException {
        return (database.number("PRAGMA page_count") - database.number("PRAGMA freelist_count"))
                * database.number("PRAGMA page_size");
    }

    /** Frees some room. False if nothing is left to delete. */
    private boolean evict(long usedBytes) throws SQLException {
        boolean mostlyCounts = 4 * series.rows().stream().mapToLong(row -> row.bytes).sum() < usedBytes;
        if (mostlyCounts && deleteOldestCounts()) {
            return true;
        }
        Optional<SeriesTable.Row> largest = series.largest();
        List<Stored> oldest = largest.isPresent() ? oldest(largest.orElseThrow(), Long.MAX_VALUE) : List.of();
        for (Stored stored : oldest) {
            delete(overruledBy(stored));
        }
        return delete(oldest);
    }

    /** Only a sender who makes up relay names by the thousand gets this far. */
    private boolean deleteOldestCounts() throws SQLException {
        for (int step : Overview.STORED_STEPS) {
            long second = database.number("SELECT min(second) FROM counts WHERE step = ?", step);
            if (second > 0) {
                transactionBytes += (long) ROW_BYTES
                        * database.update("DELETE FROM counts WHERE step = ? AND second = ?", step, second);
                noteGap(Instant.ofEpochSecond(second + step));
                return true;
            }
        }
        return false;
    }

    /** The first entries of the series, below that id. */
    private List<Stored> oldest(SeriesTable.Row row, long before) throws SQLException {
        List<Stored> oldest = new ArrayList<>();
        database.query("SELECT id, block, body FROM entries WHERE series = ? AND id < ? ORDER BY id LIMIT ?",
                found -> oldest.add(stored(found, row)), row.id, before, ENTRIES_PER_DELETE);
        return oldest;
    }

    /** The earlier failures of a transaction that then succeeded. Left behind, they would pass for its outcome. */
    private List<Stored> overruledBy(Stored success) throws SQLException {
        Kind failure = success.row().series.kind().overrules();
        List<Stored> earlier = new ArrayList<>();
        for (String txId : success.txIds()) {
            if (failure != null && failed.mayHold(txId)) {
                database.query(IndexReader.BLOCKS + """
                        SELECT entries.id, entries.block, body, kind, reason, chain, relay
                        FROM blocks CROSS JOIN terms ON terms.block = number
                        CROSS JOIN entries ON entries.id = entry CROSS JOIN series ON series.id = entries.series
                        WHERE term = ? AND entry < ? AND kind = ?""",
                        found -> earlier.add(stored(found, series.row(Series.read(found, 4)))),
                        Terms.of(txId), success.id(), failure.name());
            }
        }
        return earlier.stream().filter(each -> each.txIds().equals(success.txIds())).toList();
    }

    /** Reads an id, a block and a body from the first three columns. */
    private static Stored stored(ResultSet found, SeriesTable.Row row) throws SQLException {
        byte[] body = found.getBytes(3);
        Entry entry = Entry.decode(row.series.kind(), body);
        Set<Long> terms = Terms.of(entry);
        return new Stored(found.getLong(1), found.getLong(2), row, entry.txIds(), terms, bytesOf(body, terms));
    }

    /** False if there are none. */
    private boolean delete(List<Stored> entries) throws SQLException {
        for (Stored stored : entries) {
            for (long term : stored.terms()) {
                database.update("DELETE FROM terms WHERE block = ? AND term = ? AND entry = ?", stored.block(), term,
                        stored.id());
            }
            if (stored.row().series.kind() == Kind.REJECTED) {
                database.update("DELETE FROM culprits WHERE entry = ?", stored.id());
            }
            database.update("DELETE FROM entries WHERE id = ?", stored.id());
            series.addBytes(stored.row(), -stored.bytes());
            transactionBytes += stored.bytes();
        }
        return !entries.isEmpty();
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}
