package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.HeaderGuard;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.Topic;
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
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** Kafka's own clients for Streams, but for a {@link BackpressureConsumer} and a {@link StreamProducer}. */
final class PipelineClients implements KafkaClientSupplier {
    private final Settings settings;
    private final TopicSetup topics;
    private final String claimsTopic;
    private final @Nullable String producerName;
    private final OffsetGaps gaps;
    private final List<BackpressureConsumer> consumers = new CopyOnWriteArrayList<>();

    private PipelineClients(Settings settings, StreamsConfig config, TopicSetup topics, TopologyNames names,
            @Nullable String producerName) {
        this.settings = settings;
        this.topics = topics;
        this.claimsTopic = names.claimsTopic(config);
        this.producerName = producerName;
        this.gaps = new OffsetGaps(KafkaRecords.inputTopics(settings),
                config.getString(StreamsConfig.APPLICATION_ID_CONFIG));
    }

    /**
     * With no store on disk, Streams names its producers afresh at each start. Under its old name, a restarted instance
     * aborts its own open transaction at once, and readers need not wait for that to time out.
     */
    static PipelineClients ofMember(Settings settings, StreamsConfig config, TopicSetup topics, String member) {
        return new PipelineClients(settings, config, topics, TopologyNames.STANDALONE,
                config.getString(StreamsConfig.APPLICATION_ID_CONFIG) + "-" + member);
    }

    /** For another's application, whose producers keep the names that Streams gives them. */
    static PipelineClients ofEmbedded(Settings settings, StreamsConfig config, TopicSetup topics) {
        return new PipelineClients(settings, config, topics, TopologyNames.EMBEDDED, null);
    }

    long expiredRecords() {
        return gaps.expired();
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
        return new StreamProducer(config, this::lastCommitted, topics.schemaIds());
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
        var consumer = new BackpressureConsumer(config, Topic.RAW.in(settings), claimsTopic, gaps,
                new InputConverter(settings, topics.maxValueBytes()));
        HeaderGuard.install(consumer, KafkaRecords.inputTopics(settings));
        // An embedding application may replace its stream threads.
        consumers.removeIf(BackpressureConsumer::isClosed);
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
