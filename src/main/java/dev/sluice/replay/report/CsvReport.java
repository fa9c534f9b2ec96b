package dev.sluice.replay.report;

import dev.sluice.core.Labels;
import dev.sluice.replay.Change;
import dev.sluice.replay.ReplaySummary;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every change, a row each. */
public final class CsvReport implements Report {
    /** What a spreadsheet would take for a formula, also after blanks or in its full-width form. */
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}\\p{C}]*+[=+\\-@＝＋－＠]");
    /** Where a comma is not the separator, a spreadsheet starts a cell after one of these, even within quotes. */
    private static final Pattern OTHER_CELL = Pattern.compile("([;\\t\\r\\n])(?=[\\s\"]*+[=+\\-@])");

    private final Writer out;

    public CsvReport(Writer out) throws IOException {
        this.out = out;
        out.write("place,time,id,chain,network,relay,txId,before,after,message\r\n");
    }

    @Override
    public void change(Change change) throws IOException {
        Labels labels = change.after().labels();
        out.write(Stream
                .<@Nullable Object>of(change.place(), change.time(), labels.id(), labels.chain(), labels.network(),
                        labels.relay(), change.txId(), Change.outcome(change.before()), Change.outcome(change.after()),
                        change.message())
                .map(CsvReport::cell)
                .collect(Collectors.joining(",", "", "\r\n")));
    }

    private static String cell(@Nullable Object value) {
        String text = OTHER_CELL.matcher(value == null ? "" : value.toString()).replaceAll("$1'");
        return "\"" + (FORMULA.matcher(text).lookingAt() ? "'" : "") + text.replace("\"", "\"\"") + "\"";
    }

    @Override
    public void finish(ReplaySummary summary) throws IOException {
        out.flush();
    }
}
