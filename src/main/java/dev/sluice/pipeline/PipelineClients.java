package dev.sluice.pipeline;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** Kafka's own clients for Streams, but for a {@link BackpressureConsumer}, and a producer that is always fenced. */
final class PipelineClients implements KafkaClientSupplier {
    private final String claimsTopic;
    private final @Nullable String producerName;
    private final List<BackpressureConsumer> consumers = new CopyOnWriteArrayList<>();

    private PipelineClients(String claimsTopic, @Nullable String producerName) {
        this.claimsTopic = claimsTopic;
        this.producerName = producerName;
    }

    /**
     * With no store on disk, Streams names its producers afresh at each start. Under its old name, a restarted instance
     * aborts its own open transaction at once, and readers need not wait for that to time out.
     */
    static PipelineClients ofMember(StreamsConfig config, String member) {
        return new PipelineClients(TopologyNames.STANDALONE.claimsTopic(config),
                config.getString(StreamsConfig.APPLICATION_ID_CONFIG) + "-" + member);
    }

    /** For another's application, whose producers keep the names that Streams gives them. */
    static PipelineClients ofEmbedded(StreamsConfig config) {
        return new PipelineClients(TopologyNames.EMBEDDED.claimsTopic(config), null);
    }

    /** Takes no more records, and waits until all that were taken have their verdicts, or for the timeout. */
    void drain(Duration timeout) {
        CompletableFuture
                .allOf(consumers.stream().map(BackpressureConsumer::drain).toArray(CompletableFuture<?>[]::new))
                .thenApply(_ -> true)
                .completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> given) {
        Map<String, Object> config = new HashMap<>(given);
        if (producerName != null) {
            config.computeIfPresent(ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                    (_, id) -> producerName + id.toString().substring(id.toString().lastIndexOf('-')));
        }
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            // Kafka asks whether an instance still has its partitions only when offsets are sent, and Streams has none
            // while it has consumed nothing. Verdicts for restored records could then commit after a takeover.
            @Override
            public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets,
                    ConsumerGroupMetadata group) {
                super.sendOffsetsToTransaction(offsets.isEmpty() ? lastCommitted() : offsets, group);
            }
        };
    }

    private Map<TopicPartition, OffsetAndMetadata> lastCommitted() {
        BackpressureConsumer consumer = consumers.stream().filter(BackpressureConsumer::isOfThisThread).findFirst()
                .orElseThrow();
        var committed = new HashMap<>(consumer.committed(consumer.assignment()));
        committed.values().removeIf(Objects::isNull);
        return committed;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        var consumer = new BackpressureConsumer(config, claimsTopic);
        consumers.add(consumer);
        return consumer;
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
