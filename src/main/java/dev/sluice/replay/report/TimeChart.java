package dev.sluice.replay.report;

import dev.sluice.replay.ReplaySummary;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;

/** Records and changes over time, as columns. */
final class TimeChart {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    /** A longer silence is drawn as one marked column, so that a stray timestamp can't squeeze the rest. */
    private static final int MOST_EMPTY_STEPS = 8;

    private TimeChart() {}

    static Html draw(ReplaySummary summary) {
        NavigableMap<Long, ReplaySummary.Step> steps = summary.steps();
        if (steps.size() < 2) {
            return Html.NONE;
        }
        long most = steps.values().stream().mapToLong(ReplaySummary.Step::records).max().orElseThrow();
        List<Html> columns = new ArrayList<>();
        steps.forEach((start, step) -> {
            Long previous = steps.lowerKey(start);
            long empty = previous == null ? 0 : (start - previous) / summary.stepMillis() - 1;
            columns.addAll(empty > MOST_EMPTY_STEPS
                    ? List.of(Html.of("<div class=\"break\" title=\"No traffic until {}\"></div>", time(start)))
                    : Collections.nCopies((int) empty, Html.of("<div></div>")));
            columns.add(
                    Html.of("""
                            <div title="{}: {} records, {} changed"><i style="height:{}%"></i><i class="changed" style="height:{}%"></i></div>\
                            """,
                            time(start), step.records(), step.changed(),
                            100.0 * (double) (step.records() - step.changed()) / (double) most,
                            100.0 * (double) step.changed() / (double) most));
        });
        return Html.of(
                """
                        <section><h2>Over time <small>records in each {} s; the tallest column has {}</small></h2>
                        <div class="columns" role="img" aria-label="Records and changes over time">{}</div>
                        <p class="axis"><span>{}</span><span><i></i> unchanged <i class="changed"></i> changed</span><span>{} UTC</span></p>
                        </section>""",
                summary.stepMillis() / 1_000, most, Html.each(columns, column -> column), time(steps.firstKey()),
                time(steps.lastKey() + summary.stepMillis()));
    }

    static String time(long millis) {
        return TIME.format(Instant.ofEpochMilli(millis));
    }
}
