package dev.sluice.stream;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** Kafka's own clients for Streams, with two changes: a producer that keeps its name, and a consumer that can wait. */
final class PipelineClients implements KafkaClientSupplier {
    /** In offsets, each a batch's claims or a commit's marker. */
    private static final int MOST_CLAIMS_LAG = 500;

    private final String producerName;
    private final List<CompletableFuture<Boolean>> drained = new CopyOnWriteArrayList<>();
    private volatile boolean draining;

    PipelineClients(String producerName) {
        this.producerName = producerName;
    }

    /** Takes no more records, and waits until all that were taken have their verdicts, or for the timeout. */
    void drain(Duration timeout) {
        draining = true;
        CompletableFuture.allOf(drained.toArray(CompletableFuture<?>[]::new))
                .thenApply(_ -> true)
                .completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /**
     * With no store on disk, Streams names its producers afresh at each start. Under its old name, a restarted instance
     * aborts its own open transaction at once, and readers need not wait for that to time out.
     */
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> given) {
        Map<String, Object> config = new HashMap<>(given);
        config.computeIfPresent(ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                (_, id) -> producerName + id.toString().substring(id.toString().lastIndexOf('-')));
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        var idle = new CompletableFuture<Boolean>();
        drained.add(idle);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
                Pace pace = Pace.ofThisThread();
                if (draining || pace.isBehind()) {
                    if (pace.isIdle()) {
                        idle.complete(true);
                    }
                    return putBack(records, _ -> true);
                }
                return claimsPileUp() ? putBack(records, partition -> !holdsClaims(partition)) : records;
            }

            // Kafka fetches as much of each partition, and one holds the claims of all the others.
            private boolean claimsPileUp() {
                return assignment().stream().anyMatch(partition -> holdsClaims(partition)
                        && !paused().contains(partition) && currentLag(partition).orElse(0) > MOST_CLAIMS_LAG);
            }

            // Returns the rest. This leaves pausing to Streams, which does that for its own ends.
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
        };
    }

    private static boolean holdsClaims(TopicPartition partition) {
        return partition.topic().endsWith("-repartition");
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}
