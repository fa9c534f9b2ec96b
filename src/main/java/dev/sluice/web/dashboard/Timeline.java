package dev.sluice.web.dashboard;

import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts for each second of the last hour. */
final class Timeline {
    static final int SECONDS = 3_600;
    private static final int POINTS = 60;

    /** {@code points} are the whole steps from {@code start}; {@code total} runs on to the present. */
    record Span(long start, int step, List<Counts> points, Counts total) {}

    private final NavigableMap<Long, Counts> bySecond = new TreeMap<>();

    /** Another instance's clock may be ahead, so a time to come counts as the present. */
    Counts at(Instant time, Instant now) {
        bySecond.headMap(now.getEpochSecond() - SECONDS).clear();
        return bySecond.computeIfAbsent(Math.min(time.getEpochSecond(), now.getEpochSecond()), _ -> new Counts());
    }

    Span last(int seconds, Instant now) {
        int step = Math.max(1, seconds / POINTS);
        // Steps lie on a fixed grid, so that the chart's past stands still.
        long end = (now.getEpochSecond() - 1) / step * step;
        long start = end - (long) POINTS * step;
        List<Counts> points = Stream.generate(Counts::new).limit(POINTS).toList();
        var total = new Counts();
        bySecond.tailMap(start).forEach((second, counts) -> {
            total.addAll(counts);
            if (second < end) {
                points.get((int) (second - start) / step).addAll(counts);
            }
        });
        return new Span(start, step, points, total);
    }
}
