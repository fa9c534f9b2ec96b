package dev.sluice.kafka;

import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.OutputFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads every partition of some topics, committed records only. It moves no group's offsets. Not thread-safe. */
public final class TopicReader implements AutoCloseable {
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> ends;

    /**
     * Starts at the oldest record.
     *
     * @throws PipelineException if a topic is missing
     */
    public TopicReader(Cluster cluster, Topic... topics) {
        this.consumer = cluster.clients().consumer();
        try {
            List<TopicPartition> partitions = Arrays.stream(topics)
                    .flatMap(topic -> cluster.topics().requiredPartitions(topic).stream())
                    .toList();
            consumer.assign(partitions);
            this.ends = consumer.endOffsets(partitions);
        } catch (RuntimeException e) {
            close();
            throw e instanceof KafkaException ? new PipelineException("can't read from " + cluster.address(), e) : e;
        }
    }

    public void skipToEnd() {
        ends.forEach(consumer::seek);
    }

    /** Skips all but the last offsets of each partition, and returns the partitions in which that passed records over. */
    public Set<TopicPartition> skipToLast(long offsets) {
        Set<TopicPartition> cut = new HashSet<>();
        consumer.beginningOffsets(ends.keySet()).forEach((partition, oldest) -> {
            long start = Objects.requireNonNull(ends.get(partition)) - offsets;
            if (start > oldest) {
                consumer.seek(partition, start);
                cut.add(partition);
            }
        });
        return cut;
    }

    /** As {@link #skipToLast}, but it also goes back over what has been read. */
    public void seekToLast(long offsets) {
        consumer.beginningOffsets(ends.keySet()).forEach((partition, oldest) -> consumer.seek(partition,
                Math.max(oldest, Objects.requireNonNull(ends.get(partition)) - offsets)));
    }

    public int partitions() {
        return ends.size();
    }

    /** Whether all has been read that the topics held when this was opened. */
    public boolean hasCaughtUp() {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    public List<RawRecord> poll(Duration timeout) {
        List<RawRecord> records = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(timeout)) {
            records.add(KafkaRecords.raw(record));
        }
        return records;
    }

    /** The next records, but for those that {@code reader} refuses. */
    public <T> List<T> poll(Duration timeout, Function<byte[], T> reader) {
        return poll(timeout).stream().flatMap(record -> VerdictDecoder.read(record, reader).stream()).toList();
    }

    public List<PublishedVerdict> pollVerdicts(Duration timeout) {
        return poll(timeout, OutputFormat::readVerdict);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
