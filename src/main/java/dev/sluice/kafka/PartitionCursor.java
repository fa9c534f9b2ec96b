package dev.sluice.kafka;

import dev.sluice.record.RawRecord;
import dev.sluice.record.registry.FramedSubmission;
import dev.sluice.record.registry.RegistryException;
import dev.sluice.record.registry.SchemaRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads the committed records of one partition, up to an end. It moves no group's offsets. Not thread-safe. */
public final class PartitionCursor implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Hears of offsets that retention removed before they were read. */
    @FunctionalInterface
    public interface Losses {
        void lost(long from, long to);
    }

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicPartition partition;
    private final Losses losses;
    private final Deque<ConsumerRecord<byte[], byte[]>> fetched = new ArrayDeque<>();
    private final @Nullable SchemaRegistry registry;
    private final boolean holdsSubmissions;
    private boolean warned;
    private long end;

    /** Starts at the oldest record, and ends where the partition ends now. */
    public PartitionCursor(Cluster cluster, Topic topic, int number, Losses losses) {
        this.holdsSubmissions = KafkaRecords.inputTopics(cluster.settings()).contains(cluster.name(topic));
        this.registry = holdsSubmissions ? SchemaRegistry.of(cluster.settings()) : null;
        this.consumer = cluster.clients().seekingConsumer();
        this.partition = new TopicPartition(cluster.name(topic), number);
        this.losses = losses;
        try {
            consumer.assign(List.of(partition));
            seek(oldest());
            extend();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public long oldest() {
        return consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
    }

    public long end() {
        return end;
    }

    public void endAt(long offset) {
        end = offset;
    }

    /** Moves the end to where the partition ends now. */
    public void extend() {
        end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
    }

    /** The first offset whose timestamp is not before the time, or else the end. */
    public long offsetOf(Instant time) {
        var found = consumer.offsetsForTimes(Map.of(partition, Math.max(0, time.toEpochMilli()))).get(partition);
        return found == null ? end : Math.min(end, found.offset());
    }

    public void seek(long offset) {
        fetched.clear();
        consumer.seek(partition, offset);
    }

    /** Null at the end. */
    public @Nullable RawRecord next() {
        return hasNext() ? withoutRegistry(KafkaRecords.raw(fetched.removeFirst())) : null;
    }

    /** Unlike {@link #next}, it does not need the Schema Registry. */
    public boolean hasNext() {
        Instant deadline = fetched.isEmpty() ? Instant.now().plus(PATIENCE) : Instant.MAX;
        for (long position = -1; fetched.isEmpty() && consumer.position(partition) < end;) {
            if (consumer.position(partition) != position) {
                position = consumer.position(partition);
                deadline = Instant.now().plus(PATIENCE);
            } else if (Instant.now().isAfter(deadline)) {
                throw new PipelineException("Kafka stopped answering, at offset " + position + " of " + partition);
            }
            fetch(position);
        }
        return !fetched.isEmpty() && fetched.getFirst().offset() < end;
    }

    /** A schema's id holds in one registry only, so what is archived or sent again must not depend on it. */
    private RawRecord withoutRegistry(RawRecord record) {
        FramedSubmission framed = holdsSubmissions ? FramedSubmission.of(record) : null;
        if (framed != null && registry == null && !warned) {
            warned = true;
            LoggerFactory.getLogger(PartitionCursor.class).warn("{} looks like Confluent's wire format; without"
                    + " schema-registry.url, such records replay as MALFORMED_RECORD", record.source());
        }
        try {
            return registry == null || framed == null ? record : framed.convert(record, registry.lookUp(framed.id()));
        } catch (RegistryException e) {
            throw new PipelineException("can't read " + record.source(), e);
        }
    }

    private void fetch(long position) {
        try {
            fetched.addAll(consumer.poll(POLL).records(partition));
        } catch (OffsetOutOfRangeException e) {
            long oldest = oldest();
            if (oldest <= position) {
                throw new PipelineException(partition + " no longer reaches offset " + position, e);
            }
            losses.lost(position, Math.min(oldest, end));
            seek(oldest);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (registry != null) {
            registry.close();
        }
    }
}
