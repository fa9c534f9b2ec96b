package dev.sluice.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The totals of a replay, and its changes grouped as before and after. Its size is bounded. Not thread-safe. */
public final class ReplaySummary {
    private static final int EXAMPLES = 50;
    private static final int MOST_STEPS = 120;
    private static final int MOST_POLICIES = 8;

    /** The changes from one outcome to another. */
    public static final class Group {
        private final List<Change> examples = new ArrayList<>();
        private long count;

        public String before() {
            return Change.outcome(examples.getFirst().before());
        }

        public String after() {
            return Change.outcome(examples.getFirst().after());
        }

        public long count() {
            return count;
        }

        /** The first few. */
        public List<Change> examples(int most) {
            return examples.subList(0, Math.min(most, examples.size()));
        }
    }

    public record Total(String outcome, long before, long after) {}

    public record Step(long records, long changed) {
        Step plus(Step other) {
            return new Step(records + other.records, changed + other.changed);
        }
    }

    private final String policy;
    private final Map<String, long[]> totals = new HashMap<>();
    private final Map<String, Group> groups = new TreeMap<>();
    private final Set<String> policiesBefore = new TreeSet<>();
    private final List<MissingRange> missing = new ArrayList<>();
    private NavigableMap<Long, Step> steps = new TreeMap<>();
    private long stepMillis = 1_000;
    private long read;
    private long judged;
    private long unrecorded;

    public ReplaySummary(String policy) {
        this.policy = policy;
    }

    public void add(Change change) {
        judged++;
        String before = Change.outcome(change.before());
        String after = Change.outcome(change.after());
        totals.computeIfAbsent(before, _ -> new long[2])[0]++;
        totals.computeIfAbsent(after, _ -> new long[2])[1]++;
        if (policiesBefore.size() < MOST_POLICIES) {
            policiesBefore.add(change.before().policy());
        }
        if (change.differs()) {
            Group group = groups.computeIfAbsent(before + " " + after, _ -> new Group());
            if (group.count++ < EXAMPLES) {
                group.examples.add(change.slim());
            }
        }
        if (change.time() != null) {
            addStep(change.time().toEpochMilli(), new Step(1, change.differs() ? 1 : 0));
        }
    }

    /** The step length doubles when there are too many non-empty steps, so a stray timestamp adds just one step. */
    private void addStep(long time, Step step) {
        steps.merge(Math.floorDiv(time, stepMillis) * stepMillis, step, Step::plus);
        while (steps.size() > MOST_STEPS) {
            stepMillis *= 2;
            NavigableMap<Long, Step> wider = new TreeMap<>();
            steps.forEach(
                    (start, each) -> wider.merge(Math.floorDiv(start, stepMillis) * stepMillis, each, Step::plus));
            steps = wider;
        }
    }

    /** Takes the readers' own counts, and checks that every record that was read was also validated. */
    public void close(long recordsRead, long withoutRecordedVerdict, List<MissingRange> notRead) {
        read = recordsRead;
        unrecorded = withoutRecordedVerdict;
        missing.addAll(notRead);
        if (read != judged) {
            throw new IllegalStateException(read + " records were read, but " + judged + " judged");
        }
    }

    public String policy() {
        return policy;
    }

    public Set<String> policiesBefore() {
        return policiesBefore;
    }

    public long read() {
        return read;
    }

    public long judged() {
        return judged;
    }

    /** How many records had no recorded verdict, and so were compared with the baseline's. */
    public long unrecorded() {
        return unrecorded;
    }

    public long changed() {
        return groups.values().stream().mapToLong(Group::count).sum();
    }

    public List<MissingRange> missing() {
        return missing;
    }

    /** The largest first. */
    public List<Group> groups() {
        return groups.values().stream().sorted(Comparator.comparingLong(Group::count).reversed()).toList();
    }

    /** Acceptance first, and then the commonest. */
    public List<Total> totals() {
        return totals.entrySet().stream().map(each -> new Total(each.getKey(), each.getValue()[0], each.getValue()[1]))
                .sorted(Comparator.comparing((Total total) -> !total.outcome().equals(Change.ACCEPTED))
                        .thenComparingLong(total -> -Math.max(total.before(), total.after()))
                        .thenComparing(Total::outcome))
                .toList();
    }

    /** By the millisecond at which each starts; only those with records. */
    public NavigableMap<Long, Step> steps() {
        return steps;
    }

    public long stepMillis() {
        return stepMillis;
    }
}
