package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.Unresolved;
import dev.sluice.record.codec.OutputFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds what a {@code read_committed} consumer sees against what was written, and against {@code verify}. */
final class Audit {
    private enum Failure {
        LOST, ANSWERED_TWICE, NEVER_SENT, ACCEPTED_TWICE, OUT_OF_ORDER, MISROUTED, UNLIKE_VERIFY, CONFLICTS_MISSED,
        CONFLICTS_IN_EXCESS
    }

    private final Cluster cluster;
    private final Map<Source, Integer> written;
    private final List<Verdict> verified;
    private final Set<Set<String>> expectedConflicts;
    private final Map<Source, Verdict> answers = new HashMap<>();
    /** For each record that was written, the offset of its raw record. */
    private final Map<Source, Long> rawOffsets = new HashMap<>();
    private final Map<String, Source> inboxPositions = new HashMap<>();
    private final Set<Set<String>> conflicts = new HashSet<>();
    private final Map<String, Long> lastAnswered = new HashMap<>();
    private final Map<Failure, List<Object>> failures = new EnumMap<>(Failure.class);

    /** {@code written} has the item at each place, and {@code verified} the verdict of {@code verify} on each item. */
    Audit(Cluster cluster, Map<Source, Integer> written, List<Verdict> verified, List<Workload.Rivals> rivals) {
        this.cluster = cluster;
        this.written = written;
        this.verified = verified;
        written.keySet().stream().filter(source -> source.topic().equals(cluster.name(Topic.INBOX)))
                .forEach(source -> inboxPositions.put(source.toString(), source));
        this.expectedConflicts = rivals.stream()
                .map(pair -> Set.of(verified.get(pair.first()).txId(), verified.get(pair.second()).txId()))
                .collect(Collectors.toSet());
        Arrays.stream(Failure.values()).forEach(failure -> failures.put(failure, new ArrayList<>()));
    }

    void see(RawRecord record) {
        if (record.source().topic().equals(cluster.name(Topic.CONFLICTS))) {
            Conflict conflict = OutputFormat.readConflict(record.value().toArray());
            Set<String> pair = Set.copyOf(List.of(conflict.first().txId(), conflict.second().txId()));
            check(expectedConflicts.contains(pair) && conflicts.add(pair), Failure.CONFLICTS_IN_EXCESS, conflict);
            return;
        }
        PublishedVerdict answer = OutputFormat.readVerdict(record.value().toArray());
        Source source = answer.source();
        Source place = record.source();
        Source origin = record.headers().stream().filter(header -> header.name().equals(InboxTopic.POSITION_HEADER))
                .map(header -> inboxPositions.get(new String(header.value().toArray(), UTF_8)))
                .filter(Objects::nonNull).findAny().orElse(source);
        rawOffsets.put(origin, source.offset());
        check(written.containsKey(origin), Failure.NEVER_SENT, origin);
        check(answers.put(origin, answer.verdict()) == null, Failure.ANSWERED_TWICE, origin);
        check(place.partition() == source.partition()
                && place.topic().equals(cluster.name(answer.verdict().isAccepted() ? Topic.ACCEPTED : Topic.REJECTED)),
                Failure.MISROUTED, source);
        Long last = lastAnswered.put(place.topic() + place.partition(), source.offset());
        check(last == null || last <= source.offset(), Failure.OUT_OF_ORDER, source);
    }

    boolean hasSeenAll() {
        return answers.size() >= written.size() && conflicts.size() == expectedConflicts.size();
    }

    /** Prints the counts, and returns whether nothing failed. */
    boolean conclude() {
        Set<Integer> due = new HashSet<>();
        Set<Integer> accepted = new HashSet<>();
        int repeats = 0;
        // The copies of an item share a key, and so a partition.
        for (Source source : written.keySet().stream()
                .sorted(Comparator.comparingLong(each -> rawOffsets.getOrDefault(each, Long.MAX_VALUE))).toList()) {
            int item = written.get(source);
            Verdict expected = verified.get(item);
            boolean repeat = expected.isAccepted() && !due.add(item);
            Verdict verdict = answers.get(source);
            check(verdict != null, Failure.LOST, source);
            if (verdict != null) {
                check(!verdict.isAccepted() || accepted.add(item), Failure.ACCEPTED_TWICE, source);
                check(repeat ? isRepeatOf(expected, verdict) : isSame(expected, verdict), Failure.UNLIKE_VERIFY,
                        List.of(source, verdict));
                repeats += isRepeatOf(expected, verdict) ? 1 : 0;
            }
        }
        expectedConflicts.forEach(pair -> check(conflicts.contains(pair), Failure.CONFLICTS_MISSED, pair));

        System.out.printf(
                "%,d records, %,d of them by the inbox; %,d answered: %,d accepted, %,d duplicates, %,d otherwise rejected; %,d conflicts%n",
                written.size(), inboxPositions.size(), answers.size(), accepted.size(), repeats,
                answers.size() - accepted.size() - repeats,
                conflicts.size());
        failures.forEach((failure, cases) -> System.out.printf("  %-20s %,7d%s%n",
                failure.name().toLowerCase(Locale.ROOT).replace('_', ' '), cases.size(),
                cases.isEmpty() ? "" : "  such as " + cases.getFirst()));
        return failures.values().stream().allMatch(List::isEmpty);
    }

    /** The pipeline also says why a missing output was not looked up. */
    private static boolean isSame(Verdict expected, Verdict verdict) {
        return verdict.equals(expected) || verdict.equals(Unresolved.NO_NODE.explain(expected));
    }

    private static boolean isRepeatOf(Verdict original, Verdict verdict) {
        return !verdict.isAccepted() && verdict.rejection().reason() == Reason.DUPLICATE
                && Objects.equals(verdict.txId(), original.txId()) && verdict.labels().equals(original.labels());
    }

    private void check(boolean holds, Failure failure, Object example) {
        if (!holds) {
            failures.get(failure).add(example);
        }
    }
}
