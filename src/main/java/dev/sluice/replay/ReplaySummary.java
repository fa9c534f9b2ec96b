package dev.sluice.replay;

import dev.sluice.spi.Policy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The totals of a replay, and its changes grouped as before and after. Its size is bounded. Not thread-safe. */
public final class ReplaySummary {
    private static final int EXAMPLES = 50;
    private static final int MOST_STEPS = 120;
    private static final int MOST_POLICIES = 8;
    /** Senders choose the names of chains and relays, so those past this many are counted together. */
    private static final int MOST_NAMES = 1_000;
    private static final int NAME_CHARS = 64;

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

    /** The records of one chain or relay, and how many of their verdicts changed. */
    public record Share(String name, long records, long changed) {}

    public record SettingChange(String key, String before, String after) {}

    public record Step(long records, long changed) {
        Step plus(Step other) {
            return new Step(records + other.records, changed + other.changed);
        }
    }

    private final Policy policy;
    private final Policy baseline;
    private final Map<String, Step> chains = new HashMap<>();
    private final Map<String, Step> relays = new HashMap<>();
    private final Map<String, long[]> totals = new HashMap<>();
    private final Map<String, Group> groups = new TreeMap<>();
    private final Set<String> policiesBefore = new TreeSet<>();
    private final List<MissingRange> missing = new ArrayList<>();
    private NavigableMap<Long, Step> steps = new TreeMap<>();
    private long stepMillis = 1_000;
    private long read;
    private long validated;
    private long unrecorded;

    public ReplaySummary(Policy policy, Policy baseline) {
        this.policy = policy;
        this.baseline = baseline;
    }

    public void add(Change change) {
        validated++;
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
        var one = new Step(1, change.differs() ? 1 : 0);
        count(chains, change.after().labels().chain(), one);
        count(relays, change.after().labels().relay(), one);
        if (change.time() != null) {
            addStep(change.time().toEpochMilli(), one);
        }
    }

    private static void count(Map<String, Step> counts, @Nullable String label, Step one) {
        String name = label == null || label.isEmpty()
                ? "(none)"
                : label.substring(0, Math.min(NAME_CHARS, label.length()));
        counts.merge(counts.size() < MOST_NAMES || counts.containsKey(name) ? name : "(others)", one, Step::plus);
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
        if (read != validated) {
            throw new IllegalStateException(read + " records were read, but " + validated + " validated");
        }
    }

    public String policy() {
        return policy.fingerprint();
    }

    /**
     * The settings that differ from the baseline's. A verdict holds only its policy's fingerprint, so this is empty
     * unless earlier verdicts were reached under the baseline.
     */
    public List<SettingChange> settingChanges() {
        if (!policiesBefore.contains(baseline.fingerprint())) {
            return List.of();
        }
        return policy.values().entrySet().stream()
                .map(now -> new SettingChange(now.getKey(), baseline.values().getOrDefault(now.getKey(), ""),
                        now.getValue()))
                .filter(setting -> !setting.before().equals(setting.after())).toList();
    }

    /** The fingerprint of the policy that {@link #settingChanges} compares with. */
    public String baseline() {
        return baseline.fingerprint();
    }

    /** The fingerprints of earlier verdicts whose settings are not known. */
    public List<String> unknownPolicies() {
        return policiesBefore.stream().filter(each -> !each.equals(policy()) && !each.equals(baseline())).toList();
    }

    /** Those with a change, the most changes first. */
    public List<Share> chains() {
        return shares(chains);
    }

    public List<Share> relays() {
        return shares(relays);
    }

    private static List<Share> shares(Map<String, Step> counts) {
        return counts.entrySet().stream().filter(each -> each.getValue().changed() > 0)
                .map(each -> new Share(each.getKey(), each.getValue().records(), each.getValue().changed()))
                .sorted(Comparator.comparingLong(Share::changed).reversed().thenComparing(Share::name)).toList();
    }

    public Set<String> policiesBefore() {
        return policiesBefore;
    }

    public long read() {
        return read;
    }

    public long validated() {
        return validated;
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
