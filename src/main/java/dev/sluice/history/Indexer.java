package dev.sluice.history;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import dev.sluice.kafka.Topic;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** Copies the output topics into the index, from where the index says that it stopped. One thread runs it. */
final class Indexer implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration COMMIT_EVERY = Duration.ofMillis(500);
    private static final Duration DISCOVER_EVERY = Duration.ofSeconds(2);
    /** No entry takes less room. A first reading skips the old records that the size bound would not keep anyway. */
    private static final int LEAST_ENTRY_BYTES = 150;

    /**
     * How far the index has got.
     *
     * @param committed for each partition that is read, the offset up to which it is in the index
     * @param behind about how many offsets it still had to read when it last asked
     */
    record Position(Map<TopicPartition, Long> committed, long behind, List<String> denied) {}

    /** The index was built from other topics of the same names. */
    static final class OtherTopicsException extends RuntimeException {
        OtherTopicsException(String topic) {
            super(topic + " is not the topic that it was built from");
        }
    }

    private final IndexWriter writer;
    private final ClusterQueries queries;
    private final OutputTopics topics;
    private final Supplier<OptionalLong> pipelineLag;
    private final long mostBytes;
    private final Map<TopicPartition, IndexWriter.Offset> offsets;
    private final Map<TopicPartition, IndexWriter.Offset> moved = new HashMap<>();
    private final Set<TopicPartition> afterGap = new HashSet<>();
    private Map<TopicPartition, Long> ends = Map.of();
    private Instant nextCommit = Instant.MIN;
    private Instant nextDiscovery = Instant.MIN;

    Indexer(IndexWriter writer, Cluster cluster, ClusterQueries queries, Supplier<OptionalLong> pipelineLag)
            throws SQLException {
        this.writer = writer;
        this.queries = queries;
        this.pipelineLag = pipelineLag;
        this.mostBytes = cluster.settings().get(HistorySettings.SIZE);
        this.offsets = writer.offsets();
        this.topics = new OutputTopics(cluster, queries);
    }

    /** Indexes the next records. Returns the position if it has committed, which it does at once if {@code urgent}. */
    Optional<Position> step(boolean urgent) throws SQLException {
        if (Instant.now().isAfter(nextDiscovery)) {
            discover();
            nextDiscovery = Instant.now().plus(DISCOVER_EVERY);
        }
        ConsumerRecords<byte[], byte[]> records = topics.poll(POLL);
        Instant now = Instant.now();
        for (TopicPartition partition : records.partitions()) {
            index(partition, records.records(partition), now);
        }
        if (!writer.isFull() && now.isBefore(nextCommit) && !(urgent && records.isEmpty())) {
            return Optional.empty();
        }
        // The consumer's position also passes the markers that end transactions.
        topics.positions().forEach(this::advance);
        OptionalLong lag = pipelineLag.get();
        if (lag.isPresent()) {
            writer.noteLag(lag.getAsLong(), now);
        }
        commit(now);
        Map<TopicPartition, Long> committed = topics.partitions().stream()
                .collect(Collectors.toMap(each -> each, this::next));
        long behind = committed.entrySet().stream()
                .mapToLong(each -> Math.max(0, ends.getOrDefault(each.getKey(), 0L) - each.getValue())).sum();
        return Optional.of(new Position(committed, behind, topics.denied()));
    }

    private void index(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records, Instant now)
            throws SQLException {
        // After a reset, the consumer may bring records that are in the index already.
        long next = next(partition);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Entry entry = record.offset() < next ? null : topics.read(record).orElse(null);
            if (entry != null) {
                if (afterGap.remove(partition)) {
                    writer.noteGap(entry.time().isAfter(now) ? now : entry.time());
                }
                writer.add(entry, now);
                if (writer.isFull()) {
                    advance(partition, record.offset() + 1);
                    commit(now);
                }
            }
        }
        advance(partition, records.getLast().offset() + 1);
    }

    private void commit(Instant now) throws SQLException {
        writer.commit(moved, now);
        moved.clear();
        nextCommit = nextCommit.isAfter(now) ? nextCommit : now.plus(COMMIT_EVERY);
    }

    private long next(TopicPartition partition) {
        return Objects.requireNonNull(offsets.get(partition)).next();
    }

    private void advance(TopicPartition partition, long next) {
        if (next > next(partition)) {
            moveTo(partition, next);
        }
    }

    private void moveTo(TopicPartition partition, long next) {
        var offset = new IndexWriter.Offset(topics.topic(partition.topic()).id(), next);
        offsets.put(partition, offset);
        moved.put(partition, offset);
    }

    private void discover() {
        List<TopicPartition> added = topics.discover();
        ends = queries.ends(topics.partitions());
        for (var oldest : queries.starts(added).entrySet()) {
            TopicPartition partition = oldest.getKey();
            moveTo(partition, startOf(partition, oldest.getValue(), ends.getOrDefault(partition, 0L)));
            topics.seek(partition, next(partition));
        }
    }

    private long startOf(TopicPartition partition, long oldest, long end) {
        ClusterQueries.TopicInfo topic = topics.topic(partition.topic());
        IndexWriter.Offset stored = offsets.get(partition);
        boolean known = stored != null && stored.topicId().equals(topic.id());
        if (topic.topic() == Topic.ACCEPTED && !known && offsets.entrySet().stream()
                .anyMatch(each -> each.getKey().topic().equals(topic.name())
                        && !each.getValue().topicId().equals(topic.id()))) {
            throw new OtherTopicsException(topic.name());
        }
        long resumed = stored != null && known ? Math.min(stored.next(), end) : oldest;
        long start = Math.max(resumed, oldest);
        if (topic.topic() == Topic.ACCEPTED || topic.topic() == Topic.FORWARDED) {
            start = Math.max(start, end - mostBytes / LEAST_ENTRY_BYTES / topic.partitions().size());
        }
        if (start > resumed) {
            afterGap.add(partition);
        }
        return start;
    }

    @Override
    public void close() {
        topics.close();
    }
}
