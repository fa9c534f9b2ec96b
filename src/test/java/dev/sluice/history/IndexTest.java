package dev.sluice.history;

import static dev.sluice.core.Reason.DUPLICATE;
import static dev.sluice.core.Reason.INVALID_SIGNATURE;
import static dev.sluice.core.Reason.SURPLUS_SIGNATURES;
import static dev.sluice.history.Entries.txId;
import static dev.sluice.history.Entries.verdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Reason;
import dev.sluice.record.Forwarding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexTest {
    private static final Instant NOW = Instant.parse("2026-03-10T12:00:30Z");
    private static final Duration WEEK = Duration.ofDays(7);
    private static final long BOUND = 16 << 20;

    @TempDir
    Path folder;
    private IndexWriter writer;

    @BeforeEach
    void open() throws SQLException {
        writer = new IndexWriter(folder, WEEK, BOUND);
    }

    @AfterEach
    void close() throws SQLException {
        writer.close();
    }

    private void add(Entry... entries) throws SQLException {
        for (Entry entry : entries) {
            writer.add(entry, NOW);
            if (writer.isFull()) {
                writer.commit(Map.of(), NOW);
            }
        }
        writer.commit(Map.of(), NOW);
    }

    private <T> T read(History.Reading<T> reading) throws SQLException {
        try (var reader = new IndexReader(folder)) {
            return reading.read(reader);
        }
    }

    /** Through pages of seven. */
    private List<Entry> all(Query query) throws SQLException {
        return read(index -> {
            List<Entry> found = new ArrayList<>();
            for (OptionalLong next = OptionalLong.of(Page.FIRST); next.isPresent();) {
                Page page = index.search(query, next.getAsLong(), 7);
                found.addAll(page.entries());
                next = page.next();
            }
            return found;
        });
    }

    @Test
    void pagesHoldExactlyWhatAFilterOfTheEntriesGives() throws SQLException {
        var random = new SplittableRandom(1);
        Reason[] reasons = {null, null, DUPLICATE, INVALID_SIGNATURE, SURPLUS_SIGNATURES};
        List<Entry> entries = IntStream.range(0, 400).mapToObj(tx -> verdict(tx, tx % 5, tx % 2 == 0 ? "ckb" : "bsv",
                "relay-" + tx % 3, reasons[random.nextInt(5)], NOW.minusSeconds(random.nextInt(50)))).toList();
        add(entries.toArray(Entry[]::new));

        Instant from = NOW.minusSeconds(30);
        Instant to = NOW.minusSeconds(10);
        Function<Entry, Long> tx = entry -> Long.parseLong(entry.labels().id().substring(3));
        Map<Query, Predicate<Entry>> expected = Map.of(
                Query.ALL, _ -> true,
                Query.ALL.between(from, to), entry -> !entry.time().isBefore(from) && entry.time().isBefore(to),
                Query.ALL.labelled("INVALID_SIGNATURE", "ckb", "relay-0"),
                entry -> entry.reason().equals("INVALID_SIGNATURE") && tx.apply(entry) % 6 == 0,
                Query.ALL.matching(Match.Field.KEY, "0x" + Entries.key(2).toUpperCase(Locale.ROOT)),
                entry -> tx.apply(entry) % 5 == 2,
                Query.ALL.matching(Match.Field.ADDRESS, Entries.address(3)).labelled("", "", "relay-1"),
                entry -> tx.apply(entry) % 15 == 13,
                Query.ALL.matching(Match.Field.ANY, txId(77).substring(0, 6)), entry -> tx.apply(entry) == 77,
                Query.ALL.matching(Match.Field.ANY, "id-9"), entry -> tx.apply(entry) == 9);
        for (var each : expected.entrySet()) {
            assertThat(all(each.getKey())).as("%s", each.getKey()).isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(entries.stream().filter(each.getValue()).toList())
                    .isSortedAccordingTo(Comparator.comparing(Entry::time).reversed());
        }
        assertThat(all(Query.ALL.matching(Match.Field.KEY, Entries.address(3)))).isEmpty();
        assertThat(all(Query.ALL.matching(Match.Field.TX_ID, txId(77).substring(0, 20)))).isEmpty();
    }

    @Test
    void anAcceptanceIsNotHiddenByAnyNumberOfLaterCopies() throws SQLException {
        Entry accepted = verdict(1, 1, "ckb", "honest", null, NOW.minusSeconds(600));
        var refusal = new Forwarding(accepted.labels(), txId(1), "refused", "-26", "fee too low",
                NOW.minusSeconds(599));
        add(accepted, new Entry.OfForwarding(refusal));
        add(IntStream.range(0, 300).mapToObj(copy -> verdict(1, 1, "ckb", "forger", INVALID_SIGNATURE,
                NOW.minusSeconds(copy))).toArray(Entry[]::new));

        Story story = read(index -> index.story("0x" + txId(1)));

        assertThat(story.verdict().map(Entry.OfVerdict::new).orElseThrow()).isEqualTo(accepted);
        assertThat(story.forwarding()).contains(refusal);
        assertThat(story.truncated()).isTrue();
    }

    @Test
    void whatIsNotCommittedGoesTogetherWithItsOffsets() throws SQLException {
        var offsets = Map.of(new TopicPartition("sluice.rejected", 0), new IndexWriter.Offset("topic-id", 1));
        writer.add(verdict(1, 1, "ckb", "a", null, NOW), NOW);
        writer.commit(offsets, NOW);
        writer.add(verdict(2, 1, "ckb", "b", null, NOW), NOW);

        close();
        open();

        assertThat(writer.offsets()).isEqualTo(offsets);
        assertThat(all(Query.ALL)).flatExtracting(Entry::txIds).containsExactly(txId(1));
    }

    @Test
    void entriesPastTheRetentionLeaveNothingBehind() throws SQLException {
        add(verdict(1, 1, "ckb", "a", INVALID_SIGNATURE, NOW.minus(WEEK).minusSeconds(1)),
                verdict(2, 1, "ckb", "a", INVALID_SIGNATURE, NOW.minus(WEEK).plusSeconds(1)),
                verdict(3, 1, "ckb", "a", INVALID_SIGNATURE, NOW));
        assertThat(all(Query.ALL)).flatExtracting(Entry::txIds).containsExactly(txId(3), txId(2));

        writer.commit(Map.of(), NOW.plusSeconds(120));
        assertThat(all(Query.ALL)).flatExtracting(Entry::txIds).containsExactly(txId(3));

        writer.commit(Map.of(), NOW.plus(WEEK).plus(Duration.ofDays(1)));
        try (var database = Database.forReading(folder)) {
            for (String table : List.of("entries", "terms", "culprits", "counts", "series")) {
                assertThat(database.number("SELECT count(*) FROM " + table)).as(table).isZero();
            }
        }
    }

    @Test
    @Tag("slow")
    void aFloodStaysWithinTheBoundAndDisplacesOnlyItself() throws SQLException {
        Instant earlier = NOW.minusSeconds(3_600);
        add(verdict(-1, -1, "ckb", "honest", INVALID_SIGNATURE, earlier),
                verdict(-2, -2, "ckb", "honest", null, earlier));
        int flood = 60_000;
        for (int from = 0; from < flood; from += 500) {
            add(IntStream.range(from, from + 500).mapToObj(tx -> verdict(tx, tx, "ckb", "noisy", INVALID_SIGNATURE,
                    NOW.minusMillis(flood - tx))).toArray(Entry[]::new));
            assertThat((long) read(IndexReader::diskBytes)).isLessThanOrEqualTo(BOUND);
        }

        assertThat(LongStream.of(-1, -2, 0, flood - 1).filter(tx -> !storyOf(tx).entries().isEmpty()))
                .containsExactly(-1L, -2L, flood - 1L);
        Overview overview = read(index -> index.overview(Query.ALL, WEEK, NOW));
        assertThat(overview.total.of(Kind.REJECTED)).isEqualTo(flood + 1);
    }

    @Test
    @Tag("slow")
    void aFailureDoesNotOutliveTheSuccessThatFollowedIt() throws SQLException {
        Instant earlier = NOW.minusSeconds(3_600);
        add(verdict(-1, -1, "ckb", "a", INVALID_SIGNATURE, earlier),
                verdict(-2, -2, "ckb", "a", INVALID_SIGNATURE, earlier),
                verdict(-1, -1, "ckb", "busy", null, earlier.plusSeconds(1)));
        for (int tx = 0; tx < 60_000; tx += 2_000) {
            // By then acceptances are being deleted, so this rejection is not among those read at the start.
            if (tx == 44_000) {
                assertThat(storyOf(0).entries()).isEmpty();
                add(verdict(-3, -3, "ckb", "a", INVALID_SIGNATURE, earlier),
                        verdict(-3, -3, "ckb", "busy", null, earlier.plusSeconds(1)));
            }
            add(IntStream.range(tx, tx + 2_000)
                    .mapToObj(each -> verdict(each, each, "ckb", "busy", null, NOW.minusMillis(60_000 - each)))
                    .toArray(Entry[]::new));
        }

        assertThat(all(Query.ALL.only(Set.of(Kind.REJECTED)))).flatExtracting(Entry::txIds).containsExactly(txId(-2));
    }

    private Story storyOf(long tx) {
        try {
            return read(index -> index.story(txId(tx)));
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void relaysPastTheLimitAreCountedTogetherAndStillFound() throws SQLException {
        add(IntStream.range(0, SeriesTable.MOST_RELAYS + 50)
                .mapToObj(tx -> verdict(tx, 1, "ckb", "relay-" + tx, INVALID_SIGNATURE, NOW)).toArray(Entry[]::new));

        Overview overview = read(index -> index.overview(Query.ALL, WEEK, NOW));
        assertThat(overview.relays).hasSize(SeriesTable.MOST_RELAYS + 1);
        assertThat(overview.relays.get(Series.OTHERS).rejected).isEqualTo(50);
        assertThat(all(Query.ALL.labelled("", "", "relay-1010"))).flatExtracting(Entry::txIds)
                .containsExactly(txId(1010));
        assertThat(all(Query.ALL.labelled("", "", Series.OTHERS))).hasSize(50);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 300, 3_600, 21_600, 86_400, 604_800})
    void everyRangeCountsTheSameEntriesUnderEveryFilter(int seconds) throws SQLException {
        Instant time = NOW.minusSeconds(20);
        add(verdict(0, 1, "ckb", "a", null, time), verdict(7, 1, "ckb", "a", INVALID_SIGNATURE, time),
                verdict(14, 1, "bsv", "a", SURPLUS_SIGNATURES, time), verdict(6, 2, "ckb", "b", DUPLICATE, time),
                verdict(4, 1, "ckb", "a", INVALID_SIGNATURE, NOW.minusSeconds(2L * seconds)));
        Duration span = Duration.ofSeconds(seconds);

        Overview all = read(index -> index.overview(Query.ALL, span, NOW));
        assertThat(Kind.VERDICTS.stream().sorted().map(all.total::of)).containsExactly(1L, 2L, 1L);
        assertThat(all.points.stream().mapToLong(point -> point.of(Kind.REJECTED)).sum()).isEqualTo(2);
        assertThat(all.total.latencies.percentile(0.5)).hasValue(1);
        assertThat(all.total.latencies.percentile(0.99)).hasValue(64);
        assertThat(all.culprits).isEqualTo(
                Map.of(new Culprit(true, Entries.key(1)), 1L, new Culprit(false, Entries.address(1)), 2L));
        for (Query query : List.of(Query.ALL.labelled("INVALID_SIGNATURE", "", "a"),
                Query.ALL.labelled("INVALID_SIGNATURE", "", "").matching(Match.Field.ANY, Entries.key(1)))) {
            Overview some = read(index -> index.overview(query, span, NOW));
            assertThat(some.total.reasons).isEqualTo(Map.of("INVALID_SIGNATURE", 1L));
            assertThat(some.total.of(Kind.ACCEPTED)).isZero();
            assertThat(some.relays).containsOnlyKeys("a");
            assertThat(some.relays.get("a")).extracting(share -> share.rejected, share -> share.verdicts)
                    .containsExactly(1L, 3L);
        }
    }

    @Test
    void aFileOfAnotherFormatCountsAsDamaged() throws Exception {
        writer.close();
        try (var database = Database.forWriting(folder)) {
            database.run("PRAGMA user_version = 2");
        }
        assertThatThrownBy(this::open).matches(Database::isDamage);

        Files.writeString(folder.resolve("history.db"), "not a database".repeat(100));
        assertThatThrownBy(this::open).matches(Database::isDamage);
    }
}
