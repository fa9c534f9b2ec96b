package dev.sluice.node.forward;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * Merges a consumer's partitions by time, keeping the order of each. A transaction and the one that it spends seldom
 * share a partition, and Kafka hands over a backlog one partition at a time: a node would see children before parents.
 */
final class OldestFirst {
    private final Consumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Deque<ConsumerRecord<byte[], byte[]>>> held = new HashMap<>();

    OldestFirst(Consumer<byte[], byte[]> consumer) {
        this.consumer = consumer;
    }

    /** Stays in the consumer's group without reading. */
    void idle(Duration timeout) {
        consumer.pause(consumer.assignment());
        hold(consumer.poll(timeout));
    }

    /** Whether records are held back, or known to be unread. */
    boolean isBehind() {
        return !held.isEmpty()
                || consumer.assignment().stream().anyMatch(partition -> consumer.currentLag(partition).orElse(0) > 0);
    }

    boolean holds(TopicPartition partition) {
        return held.containsKey(partition);
    }

    void clear() {
        held.clear();
    }

    private void hold(ConsumerRecords<byte[], byte[]> records) {
        records.partitions().forEach(partition -> held.put(partition, new ArrayDeque<>(records.records(partition))));
    }

    /** The records that are older than all which are known to be unread. It holds at most one poll of each partition. */
    List<ConsumerRecord<byte[], byte[]>> poll(Duration timeout) {
        consumer.resume(consumer.paused());
        consumer.pause(held.keySet());
        hold(consumer.poll(timeout));

        List<TopicPartition> behind = consumer.assignment().stream()
                .filter(partition -> consumer.currentLag(partition).orElse(1) > 0)
                .toList();
        List<ConsumerRecord<byte[], byte[]>> due = new ArrayList<>();
        while (!held.isEmpty() && held.keySet().containsAll(behind)) {
            var oldest = Collections.min(held.values(),
                    Comparator.comparingLong(queue -> queue.getFirst().timestamp()));
            due.add(oldest.removeFirst());
            held.values().removeIf(Deque::isEmpty);
        }
        return due;
    }
}
