package dev.sluice.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Read-only questions about topics and the pipeline's group, for a user who may lack the right to some of them. Any
 * other failure is a {@link PipelineException}. Thread-safe.
 */
public final class ClusterQueries implements AutoCloseable {
    /** A topic as this user sees it. One that is absent or denied has no id and no partitions. */
    public record TopicInfo(Topic topic, String name, boolean denied, String id, List<TopicPartition> partitions) {}

    /** A consumer of the pipeline's group: one stream thread. */
    public record Member(String clientId, String host, Set<TopicPartition> partitions) {}

    private final Cluster cluster;
    private final Admin admin;
    private final int timeoutMillis;

    public ClusterQueries(Cluster cluster) {
        this.cluster = cluster;
        this.admin = cluster.clients().admin();
        this.timeoutMillis = Math.clamp(cluster.settings().get(KafkaSettings.CONNECT_TIMEOUT).toMillis(), 0,
                Integer.MAX_VALUE);
    }

    public List<TopicInfo> describe(List<Topic> topics) {
        var answers = admin.describeTopics(topics.stream().map(cluster::name).toList(),
                new DescribeTopicsOptions().timeoutMs(timeoutMillis)).topicNameValues();
        return topics.stream().map(topic -> info(topic, Objects.requireNonNull(answers.get(cluster.name(topic)))))
                .toList();
    }

    private TopicInfo info(Topic topic, KafkaFuture<TopicDescription> answer) {
        String name = cluster.name(topic);
        try {
            TopicDescription found = Topics.await(answer, "can't describe the topic " + name);
            return new TopicInfo(topic, name, false, found.topicId().toString(),
                    found.partitions().stream().map(each -> new TopicPartition(name, each.partition())).toList());
        } catch (PipelineException e) {
            boolean denied = e.getCause() instanceof AuthorizationException;
            if (denied || e.getCause() instanceof UnknownTopicOrPartitionException) {
                return new TopicInfo(topic, name, denied, "", List.of());
            }
            throw e;
        }
    }

    public Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.earliest());
    }

    /** Where the committed records end. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.latest());
    }

    private Map<TopicPartition, Long> offsets(Collection<TopicPartition> partitions, OffsetSpec which) {
        var wanted = partitions.stream().collect(Collectors.toMap(each -> each, _ -> which));
        var options = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(timeoutMillis);
        return Topics.await(admin.listOffsets(wanted, options).all(), "can't read offsets").entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    public List<Member> members(String group) {
        try {
            return Topics.await(admin
                    .describeConsumerGroups(List.of(group),
                            new DescribeConsumerGroupsOptions().timeoutMs(timeoutMillis))
                    .all(), "can't describe the group " + group).values().stream()
                    .flatMap(found -> found.members().stream())
                    .map(each -> new Member(each.clientId(), each.host(), each.assignment().topicPartitions()))
                    .toList();
        } catch (PipelineException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return List.of();
            }
            throw e;
        }
    }

    public Map<TopicPartition, Long> commits(String group) {
        return Topics.await(
                admin.listConsumerGroupOffsets(group, new ListConsumerGroupOffsetsOptions().timeoutMs(timeoutMillis))
                        .partitionsToOffsetAndMetadata(),
                "can't read the offsets of the group " + group).entrySet().stream()
                .filter(commit -> commit.getValue() != null)
                .collect(Collectors.toMap(Map.Entry::getKey, commit -> commit.getValue().offset()));
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
