package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Makes Kafka's clients, from Sluice's defaults and the user's settings. */
public final class Clients {
    private static final List<String> FOR_EVERY_CLIENT = List.of(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG,
            CommonClientConfigs.RECEIVE_BUFFER_CONFIG, CommonClientConfigs.SEND_BUFFER_CONFIG);

    private final String address;
    private final Settings settings;

    Clients(String address, Settings settings) {
        this.address = address;
        this.settings = settings;
    }

    Admin admin() {
        return client(() -> {
            JaasCheck.check(settings.kafka());
            return Admin.create(config("admin."));
        });
    }

    public KafkaProducer<byte[], byte[]> producer() {
        return producer(Map.of());
    }

    /** For a service: it waits out an outage of any length. */
    public KafkaProducer<byte[], byte[]> patientProducer() {
        return producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE));
    }

    /** For callers who wait: it soon gives up on a cluster that has no room or does not answer. */
    public KafkaProducer<byte[], byte[]> failFastProducer() {
        return producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000, ProducerConfig.LINGER_MS_CONFIG, 1));
    }

    /** A reader of committed records that belongs to no group, and so moves no offsets. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        return consumer(null, Map.of());
    }

    /** A member of the group with this name. The user's settings override {@code defaults}, but not {@code required}. */
    public KafkaConsumer<byte[], byte[]> groupConsumer(String name, Map<String, Object> defaults,
            Map<String, Object> required) {
        Map<String, Object> overrides = new HashMap<>(defaults);
        overrides.keySet().removeAll(config("consumer.").keySet());
        overrides.putAll(required);
        return consumer(Topic.group(settings) + "-" + name, overrides);
    }

    /** A reader that skips nothing silently, and whose seeks don't wait behind a fetch at the topic's end. */
    KafkaConsumer<byte[], byte[]> seekingConsumer() {
        return consumer(null,
                Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none", ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20));
    }

    private KafkaProducer<byte[], byte[]> producer(Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(KafkaDefaults.under("producer.", KafkaDefaults.streams()));
        config.putAll(defaults);
        config.putAll(config("producer."));
        // A timeout for the pipeline's transactions is no part of a plain producer.
        config.remove(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
        return client(() -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    private KafkaConsumer<byte[], byte[]> consumer(@Nullable String group, Map<String, Object> overrides) {
        Map<String, Object> config = config("consumer.");
        config.compute(ConsumerConfig.GROUP_ID_CONFIG, (_, _) -> group);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.putAll(overrides);
        var consumer = client(
                () -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
        HeaderGuard.install(consumer, KafkaRecords.inputTopics(settings));
        return consumer;
    }

    private <T> T client(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException e) {
            throw new PipelineException("can't connect to Kafka at " + address, e);
        }
    }

    /** The user's Kafka settings, of which those under the client's own prefix win, as they do in Streams. */
    private Map<String, Object> config(String prefix) {
        Map<String, Object> config = new HashMap<>(settings.kafka());
        config.putAll(KafkaDefaults.under(prefix, settings.kafka()));
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, address);
        Map<String, String> defaults = KafkaDefaults.streams();
        FOR_EVERY_CLIENT.forEach(key -> config.putIfAbsent(key, defaults.get(key)));
        return config;
    }
}
