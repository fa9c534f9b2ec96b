package dev.sluice.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.TopicConfig;

/** An existing topic's replicas and settings. {@code config} is empty if the cluster won't describe it. */
public record TopicState(TopicDescription description, Map<String, String> config) {
    public String name() {
        return description.name();
    }

    /** {@link Integer#MAX_VALUE} if unknown. */
    public int maxMessageBytes() {
        return number(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.MAX_VALUE);
    }

    /** The partitions that refuse writes, for lack of a leader or of in-sync replicas. */
    List<String> blockedPartitions() {
        int needed = Math.min(replicas(), minInSync());
        return description.partitions().stream()
                .filter(each -> each.leader() == null || each.leader().isEmpty() || each.isr().size() < needed)
                .map(each -> name() + "-" + each.partition())
                .toList();
    }

    boolean lacksReplicas() {
        return description.partitions().stream().anyMatch(each -> each.isr().size() < each.replicas().size());
    }

    /** What could lose acknowledged records when a broker fails, each with its remedy. */
    public List<String> durabilityRisks(int wantedReplicas) {
        List<String> risks = new ArrayList<>();
        if (replicas() < wantedReplicas) {
            risks.add("fewer than " + wantedReplicas + " replicas; add some with kafka-reassign-partitions.sh");
        }
        if (replicas() > 2 && config.containsKey(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG) && minInSync() < 2) {
            risks.add("min.insync.replicas=1, so one broker's failure can lose records; set it to 2");
        }
        if (replicas() > 1 && TopicCreator.SHORT_DELETE_RETENTION_MS
                .equals(config.get(TopicConfig.DELETE_RETENTION_MS_CONFIG))) {
            risks.add("delete.retention.ms=60000, so a replica that is away can miss the end of a transaction;"
                    + " remove that setting with kafka-configs.sh");
        }
        return risks;
    }

    private int replicas() {
        return description.partitions().stream().mapToInt(each -> each.replicas().size()).min().orElse(0);
    }

    private int minInSync() {
        return number(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, 1);
    }

    private int number(String key, int unknown) {
        String value = config.get(key);
        return value == null ? unknown : Integer.parseInt(value);
    }
}
