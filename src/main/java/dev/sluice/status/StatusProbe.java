package dev.sluice.status;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import dev.sluice.kafka.PartitionCursor;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Asks the cluster about the pipeline. It tells a stall by comparing each answer with the last. Not thread-safe. */
public final class StatusProbe {
    private static final Duration STALL = Duration.ofSeconds(10);
    private static final Duration SETTLE_PAUSE = Duration.ofMillis(250);
    /** A backlog of more offsets than this is taken to hold records without a look. */
    private static final int MOST_OFFSETS_INSPECTED = 100;
    private static final List<Topic> INPUTS = List.of(Topic.RAW, Topic.INBOX);

    /** A partition with offsets beyond its commit, and since when that commit has stood still. */
    private record Backlog(long commit, long end, Instant since, @Nullable Boolean hasRecords) {}

    private final Cluster cluster;
    private final ClusterQueries queries;
    private Map<TopicPartition, Backlog> backlogs = Map.of();

    public StatusProbe(Cluster cluster, ClusterQueries queries) {
        this.cluster = cluster;
        this.queries = queries;
    }

    /** Watches until each partition that had records waiting has either moved or stalled. */
    public PipelineStatus settle() throws InterruptedException {
        PipelineStatus status = check();
        Instant first = Instant.now();
        // Only a second look tells records from the markers that end transactions.
        if (status.state() == PipelineStatus.State.NO_INSTANCES && !backlogs.isEmpty()) {
            status = check();
        }
        while (status.state() == PipelineStatus.State.LIVE && backlogs.values().stream()
                .anyMatch(backlog -> !backlog.since().isAfter(first) && !Objects.equals(backlog.hasRecords(), false))) {
            Thread.sleep(SETTLE_PAUSE);
            status = check();
        }
        return status;
    }

    public PipelineStatus check() {
        try {
            return ask();
        } catch (PipelineException e) {
            backlogs = Map.of();
            return PipelineStatus.unknown(e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException
                    ? "Kafka at " + cluster.address() + " does not answer"
                    : e.getMessage());
        }
    }

    private PipelineStatus ask() {
        List<ClusterQueries.TopicInfo> inputs = queries.describe(INPUTS);
        ClusterQueries.TopicInfo raw = inputs.getFirst();
        if (raw.denied()) {
            throw new PipelineException("no right to describe the topic " + raw.name());
        }
        if (raw.partitions().isEmpty()) {
            return new PipelineStatus(PipelineStatus.State.NO_INSTANCES,
                    "No instance has run here: there is no topic " + raw.name() + ".", List.of(), Map.of());
        }
        String group = Topic.pipelineGroup(cluster.settings());
        List<ClusterQueries.Member> members = queries.members(group);
        Map<TopicPartition, Long> commits = queries.commits(group);
        Instant now = Instant.now();
        Map<TopicPartition, Backlog> found = new HashMap<>();
        Map<Topic, Long> waiting = new EnumMap<>(Topic.class);
        for (ClusterQueries.TopicInfo input : inputs) {
            Map<TopicPartition, Long> starts = queries.starts(input.partitions());
            queries.ends(input.partitions()).forEach((partition, end) -> {
                long commit = Math.max(starts.getOrDefault(partition, 0L), commits.getOrDefault(partition, 0L));
                long records = 0;
                if (end > commit) {
                    Backlog backlog = backlog(input.topic(), partition, commit, end, now);
                    found.put(partition, backlog);
                    records = Objects.equals(backlog.hasRecords(), false) ? 0 : end - commit;
                }
                waiting.merge(input.topic(), records, Long::sum);
            });
        }
        // With no instance, nothing is expected to move, so the next one starts with a clean slate.
        found.replaceAll((_, backlog) -> members.isEmpty()
                ? new Backlog(backlog.commit(), backlog.end(), now, backlog.hasRecords())
                : backlog);
        backlogs = found;
        return conclude(instances(members, raw.name()), waiting, now);
    }

    private Backlog backlog(Topic topic, TopicPartition partition, long commit, long end, Instant now) {
        Backlog before = backlogs.get(partition);
        if (before == null || before.commit() != commit) {
            return new Backlog(commit, end, now, null);
        }
        if (Objects.equals(before.hasRecords(), false)) {
            return before.end() == end ? before : new Backlog(commit, end, now, null);
        }
        return new Backlog(commit, end, before.since(), before.hasRecords() != null
                || end - commit > MOST_OFFSETS_INSPECTED || hasRecords(topic, partition, commit, end));
    }

    /** The markers that end transactions, and aborted records, take offsets too, and a commit need not pass them. */
    private boolean hasRecords(Topic topic, TopicPartition partition, long commit, long end) {
        try (var cursor = new PartitionCursor(cluster, topic, partition.partition(), (_, _) -> {})) {
            cursor.seek(commit);
            cursor.endAt(end);
            return cursor.hasNext();
        } catch (KafkaException | PipelineException _) {
            return end - commit > 1;
        }
    }

    private PipelineStatus conclude(List<PipelineStatus.Instance> instances, Map<Topic, Long> waiting, Instant now) {
        long records = waiting.values().stream().mapToLong(count -> count).sum();
        String backlog = records == 0
                ? "nothing is waiting"
                : String.format(Locale.ROOT, "%,d %s waiting", records, records == 1 ? "record is" : "records are");
        if (instances.isEmpty()) {
            return new PipelineStatus(PipelineStatus.State.NO_INSTANCES, "No instance is running, and " + backlog + ".",
                    instances, waiting);
        }
        List<String> stuck = backlogs.entrySet().stream()
                .filter(each -> Objects.equals(each.getValue().hasRecords(), true)
                        && now.isAfter(each.getValue().since().plus(STALL)))
                .map(each -> each.getKey().topic() + "/" + each.getKey().partition()).sorted().toList();
        if (!stuck.isEmpty()) {
            return new PipelineStatus(PipelineStatus.State.STALLED, "Nothing has been committed for over "
                    + STALL.toSeconds() + " s on " + String.join(", ", stuck) + ", and " + backlog + ".", instances,
                    waiting);
        }
        return new PipelineStatus(PipelineStatus.State.LIVE,
                instances.size() + (instances.size() == 1 ? " instance is" : " instances are") + " running, and "
                        + backlog + ".",
                instances, waiting);
    }

    /** Kafka Streams names each thread's consumer after its process. */
    private static List<PipelineStatus.Instance> instances(List<ClusterQueries.Member> members, String rawTopic) {
        return members.stream()
                .collect(Collectors.groupingBy(member -> List.of(member.clientId().replaceFirst("-StreamThread-.*", ""),
                        member.host().replaceFirst("^/", ""))))
                .entrySet().stream()
                .map(process -> new PipelineStatus.Instance(process.getKey().getFirst(), process.getKey().getLast(),
                        process.getValue().stream().flatMap(member -> member.partitions().stream())
                                .filter(partition -> partition.topic().equals(rawTopic)).map(TopicPartition::partition)
                                .sorted().toList()))
                .sorted(Comparator.comparing(PipelineStatus.Instance::id)).toList();
    }
}
