package dev.sluice.stream;

import dev.sluice.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A Kafka cluster that has answered, and the clients for Sluice's topics on it. */
public final class Cluster implements AutoCloseable {
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);

    private final String address;
    private final Settings settings;
    private final Admin admin;

    private Cluster(String address, Settings settings) {
        this.address = address;
        this.settings = settings;
        this.admin = Admin.create(clientConfig("admin."));
    }

    /** Connects to the bootstrap server, or else to where an embedded broker would be. */
    public static Cluster connect(Settings settings) {
        String address = settings.get(StreamSettings.BOOTSTRAP_SERVER);
        return connect(address.isEmpty() ? EmbeddedBroker.addressOf(settings.get(StreamSettings.KAFKA_PORT)) : address,
                settings);
    }

    /**
     * Connects to the address.
     *
     * @throws PipelineException if no broker answers there
     */
    public static Cluster connect(String address, Settings settings) {
        Cluster cluster;
        try {
            Logins.check(settings.kafka());
            cluster = new Cluster(address, settings);
        } catch (KafkaException e) {
            throw new PipelineException("can't connect to Kafka at " + address, e);
        }
        try {
            cluster.brokers();
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    public String address() {
        return address;
    }

    public Settings settings() {
        return settings;
    }

    public String name(Topic topic) {
        return topic.in(settings);
    }

    /** Creates those of the topics that are missing, and waits until the cluster serves them all. */
    public void createMissing(Topic... topics) {
        Set<String> existing = await(admin.listTopics().names(), "can't list the topics");
        for (Topic topic : topics) {
            if (!existing.contains(name(topic))) {
                create(topic);
            }
        }
    }

    private void create(Topic topic) {
        var wanted = new NewTopic(name(topic), settings.get(StreamSettings.PARTITIONS), replicas())
                .configs(Defaults.topic(topic));
        try {
            await(admin.createTopics(List.of(wanted)).all(), "can't create the topic " + name(topic));
        } catch (PipelineException e) {
            // Another instance may have been quicker.
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
        Instant deadline = Instant.now().plus(settings.get(StreamSettings.CONNECT_TIMEOUT));
        while (!isServed(topic, deadline)) {
            LockSupport.parkNanos(RETRY_PAUSE.toNanos());
        }
    }

    private boolean isServed(Topic topic, Instant deadline) {
        try {
            await(admin.describeTopics(List.of(name(topic))).allTopicNames(), "can't find the topic " + name(topic));
            return true;
        } catch (PipelineException e) {
            if (e.getCause() instanceof RetriableException && Instant.now().isBefore(deadline)) {
                return false;
            }
            throw e;
        }
    }

    /** Each topic's settings, but for those that the cluster won't describe. */
    Map<Topic, Config> topicConfigs() {
        Map<Topic, Config> configs = new EnumMap<>(Topic.class);
        for (Topic topic : Topic.ofPipeline()) {
            var resource = new ConfigResource(ConfigResource.Type.TOPIC, name(topic));
            try {
                await(admin.describeConfigs(List.of(resource)).all(), "can't check the size limit of " + name(topic))
                        .values().forEach(config -> configs.put(topic, config));
            } catch (PipelineException e) {
                LoggerFactory.getLogger(Cluster.class).warn(e.getMessage());
            }
        }
        return configs;
    }

    /** The raw records beyond the pipeline's last commit. Empty if the cluster won't say, as with no raw topic. */
    OptionalLong lag() {
        try {
            List<TopicPartition> partitions = partitions(Topic.RAW);
            var committed = await(admin.listConsumerGroupOffsets(Topic.group(settings)).partitionsToOffsetAndMetadata(),
                    "can't read the lag");
            Map<TopicPartition, Long> oldest = offsets(partitions, OffsetSpec.earliest());
            return OptionalLong.of(offsets(partitions, OffsetSpec.latest()).entrySet().stream().mapToLong(end -> {
                var commit = committed.get(end.getKey());
                return Math.max(0, end.getValue()
                        - Math.max(oldest.getOrDefault(end.getKey(), 0L), commit == null ? 0 : commit.offset()));
            }).sum());
        } catch (PipelineException _) {
            return OptionalLong.empty();
        }
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        return await(admin.listOffsets(partitions.stream().collect(Collectors.toMap(each -> each, _ -> which))).all(),
                "can't read offsets").entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** Whether the cluster says that there is no such topic. */
    boolean lacks(Topic topic) {
        try {
            return partitions(topic).isEmpty();
        } catch (PipelineException e) {
            return e.getCause() instanceof UnknownTopicOrPartitionException;
        }
    }

    boolean answers() {
        try {
            return brokers() > 0;
        } catch (PipelineException _) {
            return false;
        }
    }

    short replicas() {
        return (short) Math.min(settings.get(StreamSettings.REPLICAS), brokers());
    }

    private int brokers() {
        Duration timeout = settings.get(StreamSettings.CONNECT_TIMEOUT);
        var options = new DescribeClusterOptions().timeoutMs((int) Math.min(Integer.MAX_VALUE, timeout.toMillis()));
        try {
            return await(admin.describeCluster(options).nodes(), "can't connect to Kafka at " + address).size();
        } catch (PipelineException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw new PipelineException("no Kafka broker answered at " + address + " within " + timeout.toMillis()
                        + " ms; check that one runs there, --bootstrap-server and kafka.security.protocol");
            }
            throw e;
        }
    }

    public KafkaProducer<byte[], byte[]> producer() {
        return producer(Map.of());
    }

    /** For callers who wait: it soon gives up on a cluster that has no room or does not answer. */
    KafkaProducer<byte[], byte[]> impatientProducer() {
        return producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5_000, ProducerConfig.LINGER_MS_CONFIG, 1));
    }

    private KafkaProducer<byte[], byte[]> producer(Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(Defaults.under("producer.", Defaults.streams()));
        config.putAll(defaults);
        config.putAll(clientConfig("producer."));
        // A timeout for the pipeline's transactions is no part of a plain producer.
        config.remove(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
        return client(() -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** A reader of committed records that belongs to no group, and so moves no offsets. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        return consumer(null, Map.of());
    }

    /** A reader of all the topic's partitions, from the offsets last committed under the name, or else the oldest. */
    public KafkaConsumer<byte[], byte[]> resumingConsumer(String name, Topic topic) {
        KafkaConsumer<byte[], byte[]> consumer = consumer(Topic.group(settings) + "-" + name, Map.of());
        consumer.assign(partitions(topic));
        return consumer;
    }

    /** A reader that skips nothing silently, and whose seeks don't wait behind a fetch at the topic's end. */
    KafkaConsumer<byte[], byte[]> seekingConsumer() {
        return consumer(null,
                Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none", ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20));
    }

    /** Zero if there is no such topic. */
    public int partitionCount(Topic topic) {
        return await(admin.listTopics().names(), "can't list the topics").contains(name(topic))
                ? partitions(topic).size()
                : 0;
    }

    /** It differs between topics of one name, on other clusters or after a deletion. */
    public String topicId(Topic topic) {
        return describe(topic).topicId().toString();
    }

    /** Whether an instance of the pipeline runs on these topics. */
    public boolean hasPipeline() {
        try {
            return await(admin.describeConsumerGroups(List.of(Topic.group(settings))).all(), "can't describe the group")
                    .values().stream().anyMatch(group -> !group.members().isEmpty());
        } catch (PipelineException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return false;
            }
            throw e;
        }
    }

    private TopicDescription describe(Topic topic) {
        return await(admin.describeTopics(List.of(name(topic))).allTopicNames(), "can't find the topic " + name(topic))
                .values().iterator().next();
    }

    private List<TopicPartition> partitions(Topic topic) {
        return describe(topic).partitions().stream()
                .map(each -> new TopicPartition(name(topic), each.partition()))
                .toList();
    }

    private KafkaConsumer<byte[], byte[]> consumer(@Nullable String group, Map<String, Object> overrides) {
        Map<String, Object> config = clientConfig("consumer.");
        config.compute(ConsumerConfig.GROUP_ID_CONFIG, (_, _) -> group);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.putAll(overrides);
        return client(() -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    private <T> T client(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException e) {
            throw new PipelineException("can't connect to Kafka at " + address, e);
        }
    }

    /** The user's Kafka settings, of which those under the client's own prefix win, as they do in Streams. */
    private Map<String, Object> clientConfig(String prefix) {
        Map<String, Object> config = new HashMap<>(settings.kafka());
        config.putAll(Defaults.under(prefix, settings.kafka()));
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, address);
        config.putIfAbsent(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        return config;
    }

    private static <T> T await(KafkaFuture<T> result, String failure) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw new PipelineException(failure, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PipelineException(failure, e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
