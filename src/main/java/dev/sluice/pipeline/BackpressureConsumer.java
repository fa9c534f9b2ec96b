package dev.sluice.pipeline;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** A stream thread's consumer, which hands over no records while that thread is behind or is to stop. */
final class BackpressureConsumer extends KafkaConsumer<byte[], byte[]> {
    /** In offsets, each a batch's claims or a commit's marker. */
    private static final int MOST_CLAIMS_LAG = 500;

    private final String claimsTopic;
    private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
    private volatile boolean draining;
    private volatile @Nullable Thread poller;

    BackpressureConsumer(Map<String, Object> config, String claimsTopic) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.claimsTopic = claimsTopic;
    }

    /** Completes once all the records that it has handed over have their verdicts. */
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
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        CommitTimeBudget budget = CommitTimeBudget.ofThisThread();
        if (draining || budget.isBehind()) {
            if (budget.isIdle()) {
                drained.complete(true);
            }
            return putBack(records, _ -> true);
        }
        return claimsPileUp() ? putBack(records, partition -> !holdsClaims(partition)) : records;
    }

    /** Kafka fetches as much of each partition, and one holds the claims of all the others. */
    private boolean claimsPileUp() {
        return assignment().stream().anyMatch(partition -> holdsClaims(partition) && !paused().contains(partition)
                && currentLag(partition).orElse(0) > MOST_CLAIMS_LAG);
    }

    private boolean holdsClaims(TopicPartition partition) {
        return partition.topic().equals(claimsTopic);
    }

    /** Returns the rest. This leaves pausing to Streams, which does that for its own ends. */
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
