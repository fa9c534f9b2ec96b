package dev.sluice.web.dashboard;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What happened in one span of time. Its size is bounded, whatever senders call their chains and relays. */
final class Counts {
    static final String OTHERS = "(others)";
    static final String UNNAMED = "(none)";

    private static final int MOST_NAMES = 24;
    private static final int NAME_CHARS = 64;
    /** Latencies are counted in bins that each end a quarter of an octave above the last, up to four hours. */
    private static final int BINS_IN_AN_OCTAVE = 4;
    private static final int BINS = 24 * BINS_IN_AN_OCTAVE;

    long accepted;
    /** Without the repeats, here and in the three breakdowns. */
    long rejected;
    long repeats;
    long conflicts;
    long lag = -1;
    final Map<String, Long> reasons = new HashMap<>();
    final Map<String, Long> chains = new HashMap<>();
    final Map<String, Long> relays = new HashMap<>();
    private final int[] latencies = new int[BINS];

    void add(Verdict verdict, long latencyMillis) {
        Rejection rejection = verdict.rejection();
        if (rejection == null) {
            accepted++;
        } else if (rejection.reason() == Reason.DUPLICATE) {
            repeats++;
        } else {
            rejected++;
            reasons.merge(rejection.reason().name(), 1L, Long::sum);
            count(chains, verdict.labels().chain());
            count(relays, verdict.labels().relay());
        }
        double octaves = Math.log((double) Math.max(1, latencyMillis)) / Math.log(2);
        latencies[Math.min(BINS - 1, (int) Math.ceil(octaves * BINS_IN_AN_OCTAVE))]++;
    }

    /** A label as the breakdowns and the feed's filters know it. */
    static String name(@Nullable String label) {
        return label == null || label.isEmpty() ? UNNAMED : label.substring(0, Math.min(NAME_CHARS, label.length()));
    }

    private static void count(Map<String, Long> counts, @Nullable String label) {
        String name = name(label);
        counts.merge(counts.size() < MOST_NAMES || counts.containsKey(name) ? name : OTHERS, 1L, Long::sum);
    }

    void addAll(Counts other) {
        accepted += other.accepted;
        rejected += other.rejected;
        repeats += other.repeats;
        conflicts += other.conflicts;
        lag = Math.max(lag, other.lag);
        other.reasons.forEach((name, count) -> reasons.merge(name, count, Long::sum));
        other.chains.forEach((name, count) -> chains.merge(name, count, Long::sum));
        other.relays.forEach((name, count) -> relays.merge(name, count, Long::sum));
        Arrays.setAll(latencies, bin -> latencies[bin] + other.latencies[bin]);
    }

    /** The milliseconds within which that share of the verdicts came, or -1 if there were none. */
    long latency(double share) {
        long wanted = (long) Math.ceil(share * (double) (accepted + rejected + repeats));
        for (int bin = 0; wanted > 0; bin++) {
            wanted -= latencies[bin];
            if (wanted <= 0) {
                return (long) Math.pow(2, (double) bin / BINS_IN_AN_OCTAVE);
            }
        }
        return -1;
    }
}
