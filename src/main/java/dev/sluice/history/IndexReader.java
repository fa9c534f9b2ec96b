package dev.sluice.history;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Answers questions from one snapshot of the index. One thread uses it. */
public final class IndexReader implements AutoCloseable {
    /** Bounds the work for a page whose candidates mostly fail the query. The page is then short, and has a next. */
    private static final int MOST_CANDIDATES = 10_000;
    private static final int MOST_PAGE_BYTES = 8 << 20;
    private static final int MOST_MATCHES_COUNTED = 5_000;
    private static final int MOST_CULPRITS_COUNTED = 20_000;

    /** Steps from one block of terms to the next through the primary key. */
    static final String BLOCKS = """
            WITH RECURSIVE blocks (number) AS (
                SELECT min(block) FROM terms
                UNION ALL SELECT (SELECT min(block) FROM terms WHERE block > number) FROM blocks WHERE number NOT NULL)
            """;

    private final Database database;
    private final Map<Long, Series> series = new HashMap<>();

    IndexReader(Path folder) throws SQLException {
        this.database = Database.forReading(folder);
        try {
            database.run("BEGIN");
            database.query("SELECT id, kind, reason, chain, relay FROM series",
                    row -> series.put(row.getLong(1), Series.read(row, 2)));
        } catch (SQLException e) {
            database.close();
            throw e;
        }
    }

    /** Up to {@code most} entries, from {@link Page#FIRST} or from an earlier page's {@code next}. */
    public Page search(Query query, long start, int most) throws SQLException {
        List<Page.Row> rows = new ArrayList<>();
        String wanted = seriesOf(query, true);
        long before = Math.min(start, Database.idAt(query.to().isBefore(Instant.MAX.minusSeconds(1))
                ? query.to().plusNanos(999_999)
                : query.to()));
        long bytes = 0;
        for (int tried = 0, asked = most + 1; tried < MOST_CANDIDATES; tried += asked, asked *= 4) {
            List<Long> candidates = wanted.equals("[]") ? List.of() : candidates(query, wanted, before, asked);
            for (long id : candidates) {
                Stored stored = stored(id).orElseThrow();
                if (query.test(stored.entry())) {
                    if (rows.size() == most || bytes > MOST_PAGE_BYTES) {
                        return new Page(rows, OptionalLong.of(before));
                    }
                    rows.add(new Page.Row(id, stored.entry()));
                    bytes += stored.bytes();
                }
                before = id;
            }
            if (candidates.size() < asked) {
                return new Page(rows, OptionalLong.empty());
            }
        }
        return new Page(rows, OptionalLong.of(before));
    }

    private List<Long> candidates(Query query, String wantedSeries, long before, int most) throws SQLException {
        List<Long> ids = new ArrayList<>();
        long from = Database.idAt(query.from());
        if (query.matches().isEmpty()) {
            database.query("""
                    SELECT id FROM entries INDEXED BY entries_by_series
                    WHERE series IN (SELECT value FROM json_each(?)) AND id >= ? AND id < ? ORDER BY id DESC LIMIT ?""",
                    row -> ids.add(row.getLong(1)), wantedSeries, from, before, most);
            return ids;
        }
        for (Terms.Range range : Terms.of(query.matches().getFirst())) {
            database.query(BLOCKS + """
                    SELECT id FROM entries NOT INDEXED
                    WHERE id IN (SELECT entry FROM blocks CROSS JOIN terms ON block = number
                        WHERE term BETWEEN ? AND ? AND entry >= ? AND entry < ?)
                    AND series IN (SELECT value FROM json_each(?)) ORDER BY id DESC LIMIT ?""",
                    row -> ids.add(row.getLong(1)), range.least(), range.most(), from, before, wantedSeries, most);
        }
        return ids.stream().distinct().sorted(Comparator.reverseOrder()).limit(most).toList();
    }

    /** The ids of the series that the query selects, as a JSON array. */
    private String seriesOf(Query query, boolean withOthers) {
        return series.entrySet().stream()
                .filter(each -> query.kinds().contains(each.getValue().kind())
                        && (query.reason().isEmpty() || query.reason().equals(each.getValue().reason()))
                        && selects(query, each.getValue(), withOthers))
                .map(Map.Entry::getKey).toList().toString();
    }

    private static boolean selects(Query query, Series series, boolean withOthers) {
        return selects(query.chain(), series.chain(), withOthers) && selects(query.relay(), series.relay(), withOthers);
    }

    private static boolean selects(String wanted, String name, boolean withOthers) {
        return wanted.isEmpty() || Series.name(wanted).equals(name) || (withOthers && name.equals(Series.OTHERS));
    }

    private record Stored(Entry entry, int bytes) {}

    private Optional<Stored> stored(long id) throws SQLException {
        List<Stored> found = new ArrayList<>();
        database.query("SELECT series, body FROM entries WHERE id = ?", row -> {
            byte[] body = row.getBytes(2);
            found.add(new Stored(Entry.decode(seriesWith(row.getLong(1)).kind(), body), body.length));
        }, id);
        return found.stream().findFirst();
    }

    private Series seriesWith(long id) {
        return Objects.requireNonNull(series.get(id));
    }

    public Optional<Entry> entry(long id) throws SQLException {
        return stored(id).map(Stored::entry);
    }

    public Story story(String txId) throws SQLException {
        String canonical = Story.canonical(txId);
        Query query = Query.ALL.matching(Match.Field.TX_ID, canonical);
        if (canonical.isEmpty()) {
            return new Story(canonical, List.of(), false);
        }
        Page all = search(query, Page.FIRST, Story.MOST_OF_A_KIND);
        if (all.next().isEmpty()) {
            return new Story(canonical, all.entries().reversed(), false);
        }
        // Many copies of one kind must not hide the others.
        List<Entry> entries = new ArrayList<>();
        boolean truncated = false;
        for (Kind kind : Kind.values()) {
            Page page = search(query.only(Set.of(kind)), Page.FIRST, Story.MOST_OF_A_KIND);
            entries.addAll(page.entries().reversed());
            truncated |= page.next().isPresent();
        }
        return new Story(canonical, entries, truncated);
    }

    /** The query's kinds and times are ignored. */
    public Overview overview(Query query, Duration span, Instant now) throws SQLException {
        var overview = new Overview(span, now, query.reason());
        Query inSpan = query.only(Query.ALL.kinds()).between(Instant.ofEpochSecond(overview.start), Instant.MAX);
        if (query.matches().isEmpty()) {
            addStoredCounts(inSpan, overview);
        } else {
            addMatches(inSpan, overview);
        }
        database.query("SELECT second, records FROM lag WHERE step = ? AND second >= ?",
                row -> overview.addLag(row.getLong(1), row.getLong(2)), overview.storedStep, overview.start);
        return overview;
    }

    private void addStoredCounts(Query query, Overview overview) throws SQLException {
        database.query("""
                SELECT second, series, latencies FROM counts
                WHERE step = ? AND second >= ? AND +series IN (SELECT value FROM json_each(?))""",
                row -> overview.add(row.getLong(1), seriesWith(row.getLong(2)), row.getBytes(3)), overview.storedStep,
                overview.start, seriesOf(query.labelled("", query.chain(), query.relay()), false));
        database.query("""
                SELECT is_key, name, count(*) FROM (SELECT is_key, name FROM culprits
                    WHERE entry >= ? AND series IN (SELECT value FROM json_each(?)) ORDER BY entry DESC LIMIT ?)
                GROUP BY name, is_key""",
                row -> overview.culprits.put(new Culprit(row.getBoolean(1), row.getString(2)), row.getLong(3)),
                Database.idAt(query.from()), seriesOf(query, false), MOST_CULPRITS_COUNTED);
        if (overview.culprits.values().stream().mapToLong(count -> count).sum() == MOST_CULPRITS_COUNTED) {
            overview.culpritsFromLatest = MOST_CULPRITS_COUNTED;
        }
    }

    /** No counts are stored by key or by id, so the entries themselves are counted. */
    private void addMatches(Query query, Overview overview) throws SQLException {
        Page page = search(query.labelled("", query.chain(), query.relay()), Page.FIRST, MOST_MATCHES_COUNTED);
        for (Entry entry : page.entries()) {
            var latency = new Latencies();
            latency.add(entry);
            overview.add(entry.time().getEpochSecond(), Series.of(entry), latency.encode());
            if (query.test(entry)) {
                Culprit.of(entry).forEach(culprit -> overview.culprits.merge(culprit, 1L, Long::sum));
            }
        }
        overview.figuresFromLatest = page.next().isPresent() ? page.rows().size() : 0;
    }

    /** Every relay that has an entry or a count, sorted. */
    public List<String> relays() {
        return series.values().stream().filter(each -> Kind.VERDICTS.contains(each.kind())).map(Series::relay)
                .distinct().sorted().toList();
    }

    /** Before this time, records were passed over and counts are too low. */
    public Instant completeSince() throws SQLException {
        return Instant.ofEpochSecond(database.figure(IndexWriter.COMPLETE_SINCE));
    }

    public long diskBytes() {
        return database.fileBytes() + database.logBytes();
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}
