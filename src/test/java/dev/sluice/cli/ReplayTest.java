package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.option.RangeOptions;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.json.Json;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.archive.Parts;
import dev.sluice.terminal.ProgressBar;
import dev.sluice.terminal.Terminal;
import dev.sluice.testing.Samples;
import dev.sluice.testing.Validators;
import dev.sluice.validation.ValidatedRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    private static final Submission GOOD = Samples.good("stacks").getFirst();
    private static final Verdict ACCEPTED = Validators.verdict(GOOD);
    private static final Verdict REPEAT = new Verdict(ACCEPTED.labels(), ACCEPTED.txId(), ValidatedRecord.DUPLICATE,
            List.of(),
            false,
            ACCEPTED.policy());
    private static final long MINUTE = 60_000;

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** One transaction: accepted, repeated after nine minutes, and accepted again after eleven. */
    private String archive() throws IOException {
        Parts.write(folder.resolve("a"), new OffsetSpan(0, 0, 3), Stream.of(Parts.recorded(0, 0, 0, GOOD, ACCEPTED),
                Parts.recorded(0, 1, 9 * MINUTE, GOOD, REPEAT), Parts.recorded(0, 2, 11 * MINUTE, GOOD, ACCEPTED)));
        return folder.resolve("a").toString();
    }

    private static JsonNode json(Run run) throws IOException {
        return Json.tree(run.out().getBytes(UTF_8));
    }

    @Test
    void repeatsAreJudgedOnTheRecordedTimes() throws IOException {
        String archive = archive();
        assertThat(Run.of("replay", archive).out()).contains("Read 3 records and validated 3", "No verdict changed");

        Run longer = Run.of("replay", archive, "--json", "--config", file("c", "repeats.window=1h"));
        assertThat(longer.exitCode()).isEqualTo(1);
        assertThat(json(longer).path("changes")).singleElement().satisfies(change -> assertThat(change.toString())
                .contains("sluice.raw/0@2", "\"before\":\"accepted\",\"after\":\"DUPLICATE\""));
    }

    @Test
    void aRepeatWhoseOriginalLiesBeforeTheRangeStaysOne() throws IOException {
        Run run = Run.of("replay", archive(), "--from", "1970-01-01T00:05");

        assertThat(run.out()).contains("Read 2 records", "No verdict changed");
        assertThat(run.exitCode()).isZero();
    }

    @Test
    void aPlainFileIsComparedWithTheBaseline() throws IOException {
        String traffic = file("t.jsonl", new String(SubmissionJson.write(GOOD), UTF_8));
        String onlyCkb = file("c", "chains=ckb");

        assertThat(Run.of("replay", traffic).exitCode()).isZero();
        assertThat(Run.of("replay", traffic, "--config", onlyCkb).out()).contains("accepted → UNKNOWN_CHAIN  1",
                "t.jsonl:1");
        assertThat(Run.of("replay", traffic, "--baseline", onlyCkb).out()).contains("UNKNOWN_CHAIN → accepted  1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', value = {"=1+1|\"'=1+1\"", "~ @A1~|\"' @A1\"", "-2|\"'-2\"",
            "a;=b|\"a;'=b\"", "a\",=b|\"a\"\",=b\"", "a-b|\"a-b\""})
    void aCsvCellNeverBecomesAFormula(String id, String cell) throws IOException {
        assertThat(replayWithId(id, "--csv").lines()).hasSize(2).last().asString()
                .contains(",\"\"," + cell + ",\"stacks\"");
    }

    @Test
    void aSendersTextNeverBecomesMarkup() throws IOException {
        assertThat(replayWithId("<script>{}\"&", "--html"))
                .contains("&lt;script&gt;{}&quot;&amp;", "1 of 1 verdicts changed")
                .doesNotContain("<script", "src=", "href=");
    }

    private String replayWithId(String id, String form) throws IOException {
        var labelled = new Submission(id, GOOD.chain(), GOOD.network(), GOOD.tx(), List.of(), null);
        return Run.of("replay", file("t.jsonl", new String(SubmissionJson.write(labelled), UTF_8)), "--config",
                file("c", "chains=ckb"), form, "-").out();
    }

    @ParameterizedTest
    @CsvSource({"2026-01-31, 2026-01-31T00:00:00Z", "2026-01-31 14:05, 2026-01-31T14:05:00Z",
            "2026-01-31t14:05:00-02:00, 2026-01-31T16:05:00Z"})
    void timesAreInUtcUnlessTheySayOtherwise(String text, Instant time) {
        assertThat(new RangeOptions.Time().convert(text)).isEqualTo(time);
    }

    @ParameterizedTest
    @CsvSource({"--speed 2, needs --into", "--from yesterday, is not a time", "--from 1h --to 2h, the range is empty",
            "--into sluice., is the live pipeline", "--json --csv -, only one report",
            "--html no/such/r.html, no such folder", "--csv target/r --html target/./r, the same file"})
    void aMistakeGetsOneLine(String flags, String words) throws IOException {
        Run run = Run
                .of(Stream.concat(Stream.of("replay", archive()), Stream.of(flags.split(" "))).toArray(String[]::new));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(words);
    }

    @Test
    void aReportIsWrittenThroughALinkAndLeavesItALink() throws IOException {
        Path target = Path.of(file("target.csv", "old"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), target);

        assertThat(Run.of("replay", archive(), "--csv", link.toString()).exitCode()).isZero();
        assertThat(link).isSymbolicLink();
        assertThat(target).content().startsWith("place,time");
    }

    @Test
    void aReportThatCannotBeWrittenGetsTheSystemsReason() throws IOException {
        assertThat(Run.of("replay", archive(), "--csv", file("plain", "") + "/r.csv").err())
                .contains("r.csv: Not a directory");
    }

    @Test
    void longWorkShowsItsShareRateAndTimeLeft() {
        var err = new ByteArrayOutputStream();
        var clock = new AtomicLong();
        try (var bar = new ProgressBar(new Terminal(InputStream.nullInputStream(), err, err, Map.of(), true),
                clock::get)) {
            bar.expect(400);
            bar.advance(1_000, 50);
            assertThat(err.size()).isZero();
            clock.set(2_000);
            bar.advance(2_000, 50);
        }

        assertThat(err.toString(UTF_8)).contains("██████░", " 25%  3,000 records, 1,500 a second, 6 s left");
    }
}
