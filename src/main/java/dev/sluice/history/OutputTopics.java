package dev.sluice.history;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import dev.sluice.kafka.KafkaRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Reads those of the output topics that exist and may be read, in no group. Not thread-safe. */
final class OutputTopics implements AutoCloseable {
    /** The broker logs each denial, so a denied topic is asked for seldom. */
    private static final Duration RETRY_DENIED = Duration.ofMinutes(5);

    private final Cluster cluster;
    private final ClusterQueries queries;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, ClusterQueries.TopicInfo> topics = new HashMap<>();
    private final Map<String, Instant> deniedAt = new TreeMap<>();

    OutputTopics(Cluster cluster, ClusterQueries queries) {
        this.cluster = cluster;
        this.queries = queries;
        this.consumer = cluster.clients().consumer();
    }

    /** Looks for topics and partitions that are new or were created anew, and returns those. Each needs a seek. */
    List<TopicPartition> discover() {
        Instant now = Instant.now();
        deniedAt.values().removeIf(time -> now.isAfter(time.plus(RETRY_DENIED)));
        List<TopicPartition> added = new ArrayList<>();
        for (var info : queries
                .describe(Entry.TOPICS.stream().filter(topic -> !deniedAt.containsKey(cluster.name(topic))).toList())) {
            ClusterQueries.TopicInfo before = topics.put(info.name(), info);
            boolean same = before != null && before.id().equals(info.id());
            info.partitions().stream().filter(each -> !same || !consumer.assignment().contains(each))
                    .forEach(added::add);
            if (info.denied()) {
                deniedAt.put(info.name(), now);
            }
        }
        assign();
        return added;
    }

    private void assign() {
        Set<TopicPartition> wanted = topics.values().stream().filter(info -> !deniedAt.containsKey(info.name()))
                .flatMap(info -> info.partitions().stream()).collect(Collectors.toSet());
        if (!wanted.equals(consumer.assignment())) {
            consumer.assign(wanted);
        }
    }

    Set<TopicPartition> partitions() {
        return Set.copyOf(consumer.assignment());
    }

    ClusterQueries.TopicInfo topic(String name) {
        return Objects.requireNonNull(topics.get(name));
    }

    /** The names of the topics that this user may not read. */
    List<String> denied() {
        return List.copyOf(deniedAt.keySet());
    }

    void seek(TopicPartition partition, long offset) {
        consumer.seek(partition, offset);
    }

    ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        if (consumer.assignment().isEmpty()) {
            LockSupport.parkNanos(timeout.toNanos());
            return ConsumerRecords.empty();
        }
        try {
            return consumer.poll(timeout);
        } catch (TopicAuthorizationException e) {
            e.unauthorizedTopics().forEach(name -> deniedAt.put(name, Instant.now()));
            assign();
            return ConsumerRecords.empty();
        }
    }

    /** The next offset of each partition whose position is known without asking the cluster. */
    Map<TopicPartition, Long> positions() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        for (TopicPartition partition : consumer.assignment()) {
            try {
                positions.put(partition, consumer.position(partition, Duration.ZERO));
            } catch (org.apache.kafka.common.errors.TimeoutException | TopicAuthorizationException _) {
                // It is being reset, or the next poll will find it denied.
            }
        }
        return positions;
    }

    Optional<Entry> read(ConsumerRecord<byte[], byte[]> record) {
        return Entry.read(topic(record.topic()).topic(), KafkaRecords.raw(record));
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
