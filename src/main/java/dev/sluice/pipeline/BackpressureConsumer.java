package dev.sluice.pipeline;

import dev.sluice.pipeline.batch.Backpressure;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A stream thread's consumer. It hands over no records of a partition that is behind or waits for the Schema Registry,
 * and none at all once the instance is to stop.
 */
final class BackpressureConsumer extends KafkaConsumer<byte[], byte[]> {
    /** In offsets, each a batch's claims or a commit's marker. */
    private static final int MOST_CLAIMS_LAG = 500;
    private static final Duration BUSY_POLL = Duration.ofMillis(2);

    private final String rawTopic;
    private final String claimsTopic;
    private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
    private final OffsetGaps gaps;
    private final InputConverter converter;
    private final Set<TopicPartition> pausedByStreams = new HashSet<>();
    private final Set<TopicPartition> pausedHere = new HashSet<>();
    private volatile boolean draining;
    private volatile boolean closed;
    private volatile @Nullable Thread poller;

    BackpressureConsumer(Map<String, Object> config, String rawTopic, String claimsTopic, OffsetGaps gaps,
            InputConverter converter) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.rawTopic = rawTopic;
        this.claimsTopic = claimsTopic;
        this.gaps = gaps;
        this.converter = converter;
    }

    /** Completes once all the records that it has handed over have their verdicts, or once it is closed. */
    CompletableFuture<?> drain() {
        draining = true;
        return drained;
    }

    boolean isOfThisThread() {
        return Thread.currentThread().equals(poller);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        poller = Thread.currentThread();
        Backpressure backpressure = Backpressure.ofThisThread();
        backpressure.attachConsumer();
        pauseOrResume(backpressure);
        // The thread collects finished batches between polls, so it must not wait long here while there are any.
        ConsumerRecords<byte[], byte[]> records = fetch(
                backpressure.isIdle() || timeout.isZero() ? timeout : BUSY_POLL);
        if (draining) {
            if (backpressure.isIdle()) {
                drained.complete(true);
            }
            return putBack(records, _ -> true);
        }
        return convert(claimsPileUp() ? putBack(records, partition -> !holdsClaims(partition)) : records);
    }

    private ConsumerRecords<byte[], byte[]> fetch(Duration timeout) {
        try {
            return super.poll(timeout);
        } catch (OffsetOutOfRangeException e) {
            try {
                Map<TopicPartition, Long> others = gaps.handle(e, this);
                if (!others.isEmpty()) {
                    throw new OffsetOutOfRangeException(others);
                }
            } catch (TimeoutException _) {
                // The next poll meets the same fault.
            }
            return ConsumerRecords.empty();
        }
    }

    @Override
    public void seekToBeginning(Collection<TopicPartition> partitions) {
        gaps.noteFirstRead(partitions, this);
        super.seekToBeginning(partitions);
    }

    private ConsumerRecords<byte[], byte[]> convert(ConsumerRecords<byte[], byte[]> records) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> converted = new HashMap<>();
        var nextOffsets = new HashMap<>(records.nextOffsets());
        for (TopicPartition partition : records.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> fetched = records.records(partition);
            List<ConsumerRecord<byte[], byte[]>> ready = converter.convert(partition, fetched);
            if (ready.size() < fetched.size()) {
                var next = new OffsetAndMetadata(fetched.get(ready.size()).offset());
                seek(partition, next);
                nextOffsets.put(partition, next);
                super.pause(List.of(partition));
                pausedHere.add(partition);
            }
            if (!ready.isEmpty()) {
                converted.put(partition, ready);
            }
        }
        return new ConsumerRecords<>(converted, nextOffsets);
    }

    private void pauseOrResume(Backpressure backpressure) {
        Set<TopicPartition> assigned = assignment();
        pausedHere.retainAll(assigned);
        for (TopicPartition partition : assigned) {
            if (converter.isWaiting(partition)
                    || (partition.topic().equals(rawTopic) && backpressure.isOverfull(partition.partition()))) {
                super.pause(List.of(partition));
                pausedHere.add(partition);
            } else if (pausedHere.remove(partition) && !pausedByStreams.contains(partition)) {
                super.resume(List.of(partition));
            }
        }
    }

    @Override
    public void pause(Collection<TopicPartition> partitions) {
        super.pause(partitions);
        pausedByStreams.addAll(partitions);
    }

    @Override
    public void resume(Collection<TopicPartition> partitions) {
        super.resume(partitions);
        partitions.forEach(pausedByStreams::remove);
    }

    @Override
    public void close() {
        release();
        super.close();
    }

    @Override
    public void close(CloseOptions options) {
        release();
        super.close(options);
    }

    private void release() {
        closed = true;
        drained.complete(true);
        converter.close();
    }

    boolean isClosed() {
        return closed;
    }

    /** Kafka fetches as much of each partition, and one holds the claims of all the others. */
    private boolean claimsPileUp() {
        return assignment().stream().anyMatch(partition -> holdsClaims(partition) && !paused().contains(partition)
                && currentLag(partition).orElse(0) > MOST_CLAIMS_LAG);
    }

    private boolean holdsClaims(TopicPartition partition) {
        return partition.topic().equals(claimsTopic);
    }

    /** Rewinds the unwanted partitions, so that their records are fetched again, and returns the other records. */
    private ConsumerRecords<byte[], byte[]> putBack(ConsumerRecords<byte[], byte[]> records,
            Predicate<TopicPartition> unwanted) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> rest = new HashMap<>();
        for (TopicPartition partition : records.partitions()) {
            if (unwanted.test(partition)) {
                seek(partition, records.records(partition).getFirst().offset());
            } else {
                rest.put(partition, records.records(partition));
            }
        }
        var nextOffsets = new HashMap<>(records.nextOffsets());
        nextOffsets.keySet().removeIf(unwanted);
        return new ConsumerRecords<>(rest, nextOffsets);
    }
}
