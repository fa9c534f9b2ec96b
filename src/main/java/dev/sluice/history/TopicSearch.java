package dev.sluice.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.record.PublishedVerdict;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds a transaction on the output topics themselves, with no index.
 *
 * @param denied the topics that could not be searched for lack of the right to read them
 */
public record TopicSearch(Story story, List<String> denied) {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Reads all that the topics hold. Every partition is read, as a key's partition changes when a topic grows. */
    public static TopicSearch run(Cluster cluster, String txId) {
        String wanted = Story.canonical(txId);
        byte[] key = wanted.getBytes(UTF_8);
        Map<Kind, Deque<Entry>> found = new EnumMap<>(Kind.class);
        boolean truncated = false;
        try (var queries = new ClusterQueries(cluster); var topics = new OutputTopics(cluster, queries)) {
            queries.starts(topics.discover()).forEach(topics::seek);
            Map<TopicPartition, Long> ends = queries.ends(topics.partitions());
            Instant deadline = Instant.now().plus(PATIENCE);
            for (long left = unread(topics, ends); left > 0;) {
                for (ConsumerRecord<byte[], byte[]> record : topics.poll(POLL)) {
                    // Only a conflict can name a transaction that is not its key.
                    boolean possible = Arrays.equals(key, record.key())
                            || topics.topic(record.topic()).topic() == Topic.CONFLICTS;
                    Entry entry = possible ? topics.read(record).orElse(null) : null;
                    if (entry != null && entry.txIds().contains(wanted)) {
                        truncated |= keep(entry, found.computeIfAbsent(entry.kind(), _ -> new ArrayDeque<>()));
                    }
                }
                long before = left;
                left = unread(topics, ends);
                if (left < before) {
                    deadline = Instant.now().plus(PATIENCE);
                } else if (Instant.now().isAfter(deadline)) {
                    throw new PipelineException("Kafka at " + cluster.address() + " stopped answering");
                }
            }
            if (topics.denied().isEmpty() && topics.partitions().isEmpty()) {
                cluster.topics().requiredPartitions(Topic.ACCEPTED);
            }
            return new TopicSearch(
                    new Story(wanted, found.values().stream().flatMap(Deque::stream).toList(), truncated),
                    topics.denied());
        } catch (KafkaException e) {
            throw new PipelineException("can't read from " + cluster.address(), e);
        }
    }

    /** True if an earlier entry had to make room. */
    private static boolean keep(Entry entry, Deque<Entry> kept) {
        kept.add(entry instanceof Entry.OfVerdict(PublishedVerdict published)
                ? new Entry.OfVerdict(published.withoutTx())
                : entry);
        return kept.size() > Story.MOST_OF_A_KIND && kept.poll() != null;
    }

    private static long unread(OutputTopics topics, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> positions = topics.positions();
        return topics.partitions().stream()
                .mapToLong(each -> Math.max(0, ends.getOrDefault(each, 0L) - positions.getOrDefault(each, 0L))).sum();
    }
}
