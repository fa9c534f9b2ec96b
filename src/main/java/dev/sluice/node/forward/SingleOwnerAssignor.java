package dev.sluice.node.forward;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives every partition to the longest-running member of the group. One forwarder must see all partitions to put
 * parents first; the others stand by.
 */
public final class SingleOwnerAssignor implements ConsumerPartitionAssignor {
    private final long startedAt = System.currentTimeMillis();

    @Override
    public String name() {
        return "sluice-single-owner";
    }

    @Override
    public ByteBuffer subscriptionUserData(Set<String> topics) {
        return ByteBuffer.allocate(Long.BYTES).putLong(0, startedAt);
    }

    @Override
    public GroupAssignment assign(org.apache.kafka.common.Cluster cluster, GroupSubscription group) {
        Map<String, Subscription> members = group.groupSubscription();
        Map.Entry<String, Subscription> owner = Collections.min(members.entrySet(),
                Comparator.<Map.Entry<String, Subscription>>comparingLong(
                        member -> member.getValue().userData().duplicate().getLong()).thenComparing(Map.Entry::getKey));
        List<TopicPartition> partitions = owner.getValue().topics().stream()
                .flatMap(topic -> cluster.partitionsForTopic(topic).stream())
                .map(each -> new TopicPartition(each.topic(), each.partition())).toList();
        return new GroupAssignment(members.keySet().stream().collect(
                Collectors.toMap(id -> id, id -> new Assignment(id.equals(owner.getKey()) ? partitions : List.of()))));
    }
}
