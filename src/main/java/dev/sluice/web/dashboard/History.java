package dev.sluice.web.dashboard;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the dashboard knows of the topics, in bounded memory. Thread-safe. */
final class History {
    private static final int CONFLICTS_KEPT = 200;

    // Apart, so that no flood of one kind pushes out another.
    private final VerdictCache faults = new VerdictCache(16 << 20);
    private final VerdictCache repeats = new VerdictCache(2 << 20);
    private final VerdictCache accepted = new VerdictCache(24 << 20);
    private final List<Conflict> conflicts = new ArrayList<>();
    private final Timeline timeline = new Timeline();
    private Instant wholeSince = Instant.EPOCH;

    /** Passes over a verdict that did not come through the pipeline. */
    synchronized void add(PublishedVerdict answer, Instant now) {
        Instant judgedAt = answer.judgedAt();
        if (judgedAt == null || answer.source() == null || answer.receivedAt() == null) {
            return;
        }
        timeline.at(judgedAt, now).add(answer.verdict(), Duration.between(answer.receivedAt(), judgedAt).toMillis());
        Rejection rejection = answer.verdict().rejection();
        VerdictCache cache = rejection == null ? accepted : rejection.reason() == Reason.DUPLICATE ? repeats : faults;
        cache.add(CachedVerdict.of(answer, judgedAt, answer.source()));
    }

    synchronized void add(Conflict conflict, Instant now) {
        timeline.at(conflict.second().acceptedAt(), now).conflicts++;
        conflicts.add(conflict);
        conflicts.sort(Comparator.comparing(each -> each.second().acceptedAt()));
        if (conflicts.size() > CONFLICTS_KEPT) {
            conflicts.removeFirst();
        }
    }

    synchronized void noteLag(long records, Instant now) {
        timeline.at(now, now).lag = records;
    }

    /** Notes that records before this time were passed over. */
    synchronized void noteGap(Instant until) {
        wholeSince = until.isAfter(wholeSince) ? until : wholeSince;
    }

    synchronized Instant wholeSince() {
        return wholeSince;
    }

    synchronized Timeline.Span last(int seconds, Instant now) {
        return timeline.last(seconds, now);
    }

    synchronized List<Conflict> conflicts(String txIdStart, int most) {
        return conflicts.reversed().stream()
                .filter(each -> each.first().txId().startsWith(txIdStart) || each.second().txId().startsWith(txIdStart))
                .limit(most)
                .toList();
    }

    synchronized List<CachedVerdict> newest(Filter filter, int most) {
        return Stream.of(faults, filter.coversRepeats() ? repeats : null, filter.coversAccepted() ? accepted : null)
                .filter(Objects::nonNull)
                .flatMap(cache -> cache.newestFirst().filter(filter.test()).limit(most))
                .sorted(CachedVerdict.OLDEST_FIRST.reversed())
                .limit(most)
                .toList();
    }

    /** An acceptance if there is one, as a forged copy's rejection must not hide it; else a repeat, which implies one. */
    synchronized Optional<CachedVerdict> best(Predicate<CachedVerdict> wanted) {
        return Stream.of(accepted, repeats, faults).flatMap(cache -> cache.newestFirst().filter(wanted).limit(1))
                .findFirst();
    }
}
