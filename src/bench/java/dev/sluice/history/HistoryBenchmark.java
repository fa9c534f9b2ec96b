package dev.sluice.history;

import dev.sluice.chain.Chains;
import dev.sluice.core.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Times questions to an index of ten million made-up verdicts, spread over a week. The first run builds the index
 * under target/ and ends, and later runs measure.
 */
public final class HistoryBenchmark {
    private static final int VERDICTS = 10_000_000;
    private static final long BOUND = 4L << 30;
    /** Ten million need more than the bound, so the oldest acceptances are deleted. None from here on is. */
    private static final int FIRST_KEPT = VERDICTS / 4;
    private static final Duration WEEK = Duration.ofDays(7);
    private static final Instant END = Instant.parse("2026-03-10T12:00:00Z");
    private static final Path FOLDER = Path.of("target", "benchmark-input", "history");
    private static final Path PEAK = FOLDER.resolve("peak-bytes");
    private static final int WALLETS = 1_000_000;
    private static final int RELAYS = 12;
    private static final List<Reason> FAULTS = List.of(Reason.INVALID_SIGNATURE, Reason.SURPLUS_SIGNATURES,
            Reason.MISSING_REQUIRED_KEY, Reason.INSUFFICIENT_SIGNATURES, Reason.LOCK_MISMATCH, Reason.SCRIPT_FAILED,
            Reason.MALFORMED_WITNESS, Reason.WRONG_NETWORK);

    /** Returns how many things it found, which must be some. */
    @FunctionalInterface
    private interface Question {
        long ask(IndexReader index, SplittableRandom random) throws SQLException;
    }

    private HistoryBenchmark() {}

    public static void main(String[] args) throws IOException, SQLException {
        if (!Files.exists(PEAK)) {
            build();
            return;
        }
        try (var database = Database.forReading(FOLDER)) {
            System.out.printf(Locale.ROOT, "%,d verdicts kept. At most %,d MiB on disk, under a bound of %,d MiB.%n%n",
                    database.number("SELECT count(*) FROM entries"), Long.parseLong(Files.readString(PEAK)) >> 20,
                    BOUND >> 20);
        }
        System.out.println("| Question | Median ms | Slowest ms |\n|---|--:|--:|");
        time("A transaction by txId", 500,
                (index, random) -> index.story(Entries.txId(random.nextInt(FIRST_KEPT, VERDICTS))).entries().size());
        time("A key's verdicts", 500, (index, random) -> index
                .search(Query.ALL.matching(Match.Field.KEY, Entries.key(random.nextInt(WALLETS))), Page.FIRST, 100)
                .rows().size());
        time("100 rejections by reason and relay", 100, (index, random) -> index
                .search(Query.ALL.labelled("LOCK_MISMATCH", "", "relay-" + random.nextInt(RELAYS)), Page.FIRST, 100)
                .rows().size());
        time("A week's overview", 10, (index, _) -> index.overview(Query.ALL, WEEK, END).total.of(Kind.ACCEPTED));
        time("A week's overview of one relay", 10,
                (index, _) -> index.overview(Query.ALL.labelled("", "", "relay-1"), WEEK, END).total.of(Kind.ACCEPTED));
    }

    /** Each question opens the index anew, as a request does. Only the first, which loads classes, is left out. */
    private static void time(String name, int times, Question question) throws SQLException {
        var random = new SplittableRandom(name.hashCode());
        double[] millis = new double[times];
        for (int i = -1; i < times; i++) {
            long start = System.nanoTime();
            try (var index = new IndexReader(FOLDER)) {
                if (question.ask(index, random) == 0) {
                    throw new IllegalStateException("nothing was found for: " + name);
                }
            }
            millis[Math.max(0, i)] = (double) (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        System.out.printf(Locale.ROOT, "| %s | %.1f | %.1f |%n", name, millis[times / 2], millis[times - 1]);
    }

    /** A tenth are rejections and a tenth duplicates. */
    private static void build() throws IOException, SQLException {
        Database.delete(Files.createDirectories(FOLDER));
        var random = new SplittableRandom(1);
        long started = System.nanoTime();
        long peak = 0;
        try (var writer = new IndexWriter(FOLDER, WEEK, BOUND)) {
            for (int tx = 0; tx < VERDICTS; tx++) {
                int draw = random.nextInt(10);
                Reason reason = draw == 0
                        ? FAULTS.get(random.nextInt(FAULTS.size()))
                        : draw == 1 ? Reason.DUPLICATE : null;
                writer.add(Entries.verdict(tx, tx % WALLETS, Chains.ALL.get(random.nextInt(Chains.ALL.size())).name(),
                        "relay-" + random.nextInt(RELAYS), reason,
                        END.minusMillis(WEEK.toMillis() * (VERDICTS - tx) / VERDICTS)), END);
                if (writer.isFull() || tx == VERDICTS - 1) {
                    writer.commit(Map.of(), END);
                    try (Stream<Path> files = Files.list(FOLDER)) {
                        peak = Math.max(peak, files.mapToLong(file -> file.toFile().length()).sum());
                    }
                }
            }
        }
        Files.writeString(PEAK, String.valueOf(peak));
        System.out.printf(Locale.ROOT, "Built in %.0f s. Run it again to measure.%n",
                (double) (System.nanoTime() - started) / 1e9);
    }
}
