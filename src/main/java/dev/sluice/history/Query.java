package dev.sluice.history;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which entries are wanted. An empty text stands for any, and every match must hold. {@code to} is excluded. */
public record Query(Set<Kind> kinds, Instant from, Instant to, String reason, String chain, String relay,
        List<Match> matches) {
    public static final Query ALL = new Query(Set.of(Kind.values()), Instant.MIN, Instant.MAX, "", "", "", List.of());

    public Query only(Set<Kind> wanted) {
        return new Query(wanted, from, to, reason, chain, relay, matches);
    }

    public Query between(Instant start, Instant end) {
        return new Query(kinds, start, end, reason, chain, relay, matches);
    }

    public Query labelled(String wantedReason, String wantedChain, String wantedRelay) {
        return new Query(kinds, from, to, wantedReason, wantedChain, wantedRelay, matches);
    }

    /** An empty text adds no condition. */
    public Query matching(Match.Field field, String text) {
        return text.isEmpty()
                ? this
                : new Query(kinds, from, to, reason, chain, relay,
                        Stream.concat(matches.stream(), Stream.of(new Match(field, text))).toList());
    }

    public boolean test(Entry entry) {
        return kinds.contains(entry.kind()) && !entry.time().isBefore(from) && entry.time().isBefore(to)
                && (reason.isEmpty() || reason.equals(entry.reason()))
                && isNamed(entry.labels().chain(), chain) && isNamed(entry.labels().relay(), relay)
                && matches.stream().allMatch(match -> match.test(entry));
    }

    /** Which names stand under "others" is known only to the index, which has already chosen by that. */
    private static boolean isNamed(@Nullable String label, String wanted) {
        return wanted.isEmpty() || wanted.equals(label) || wanted.equals(Series.name(label))
                || wanted.equals(Series.OTHERS);
    }
}
