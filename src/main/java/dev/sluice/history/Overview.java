package dev.sluice.history;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happened in the latest span of time, among the entries that a query selects. */
public final class Overview {
    /** The steps in which counts are stored, in seconds. A span is read from the longest that gives it enough points. */
    static final List<Integer> STORED_STEPS = List.of(1, 60, 900, 7_200);
    static final int POINTS = 60;
    /** The last seconds are still being indexed, and would be drawn as a dip. */
    private static final int UNSETTLED_SECONDS = 2;

    /** The figures of one step, or of the whole span. */
    public static final class Counts {
        private final long[] byKind = new long[Kind.values().length];
        /** Without duplicates. */
        public final Map<String, Long> reasons = new HashMap<>();
        public final Latencies latencies = new Latencies();
        /** The highest lag of the whole pipeline, or -1. */
        public long lag = -1;

        @SuppressWarnings("EnumOrdinal")
        public long of(Kind kind) {
            return byKind[kind.ordinal()];
        }

        @SuppressWarnings("EnumOrdinal")
        private void add(Series series, long count, byte[] storedLatencies) {
            byKind[series.kind().ordinal()] += count;
            if (series.kind() == Kind.REJECTED) {
                reasons.merge(series.reason(), count, Long::sum);
            }
            if (Kind.VERDICTS.contains(series.kind())) {
                latencies.add(storedLatencies);
            }
        }
    }

    /** The selected rejections of a chain or a relay, among all its verdicts. */
    public static final class Share {
        public long rejected;
        public long verdicts;
    }

    /** In seconds since the epoch. The last point reaches only as far as {@code end}. */
    public final long start;
    public final long end;
    public final int step;
    public final List<Counts> points;
    public final Counts total = new Counts();
    public final Map<String, Share> chains = new HashMap<>();
    public final Map<String, Share> relays = new HashMap<>();
    public final Map<Culprit, Long> culprits = new HashMap<>();
    /** If above zero, the figures or the culprits are from only so many of the latest entries. */
    public int figuresFromLatest;
    public int culpritsFromLatest;

    final int storedStep;
    private final String reason;

    Overview(Duration span, Instant now, String reason) {
        int wanted = Math.clamp(span.toSeconds() / POINTS, 1, Integer.MAX_VALUE);
        this.storedStep = STORED_STEPS.reversed().stream().filter(each -> each <= wanted).findFirst().orElseThrow();
        this.step = wanted / storedStep * storedStep;
        this.end = now.getEpochSecond() - UNSETTLED_SECONDS + 1;
        // Steps lie on a fixed grid, so that the chart's past stands still.
        this.start = Math.floorDiv(end - span.toSeconds(), step) * step;
        this.points = Stream.generate(Counts::new).limit(Math.ceilDiv(end - start, step)).toList();
        this.reason = reason;
    }

    /** Takes series of every reason, as a share is of all verdicts. */
    void add(long second, Series series, byte[] latencies) {
        long count = Latencies.count(latencies);
        boolean selected = reason.isEmpty() || reason.equals(series.reason());
        if (selected) {
            total.add(series, count, latencies);
            Counts point = pointAt(second);
            if (point != null) {
                point.add(series, count, latencies);
            }
        }
        if (Kind.VERDICTS.contains(series.kind())) {
            long rejected = selected && series.kind() == Kind.REJECTED ? count : 0;
            share(chains, series.chain(), rejected, count);
            share(relays, series.relay(), rejected, count);
        }
    }

    void addLag(long second, long records) {
        Counts point = pointAt(second);
        if (point != null) {
            point.lag = Math.max(point.lag, records);
        }
    }

    private @Nullable Counts pointAt(long second) {
        return second >= start && second < end ? points.get((int) ((second - start) / step)) : null;
    }

    private static void share(Map<String, Share> shares, String name, long rejected, long verdicts) {
        Share share = shares.computeIfAbsent(name, _ -> new Share());
        share.rejected += rejected;
        share.verdicts += verdicts;
    }
}
