package dev.sluice.kafka;

import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.registry.RegistrySettings;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Where Kafka is, and how the topics are named and created. */
public final class KafkaSettings {
    public static final Setting<String> BOOTSTRAP_SERVER = new Setting<>("bootstrap-server",
            ValueType.matching("|[^\\s,]+:\\d{1,5}(\\s*,\\s*[^\\s,]+:\\d{1,5})*", "HOST:PORT, or several with commas"),
            "", "The address of the Kafka cluster. Without it, the embedded broker is used.");
    public static final Setting<Integer> KAFKA_PORT = new Setting<>("kafka-port", ValueType.integer(0, 65_535), "9092",
            "The embedded broker's port on 127.0.0.1. 0 picks a free port.");
    public static final Setting<String> DATA_DIR = new Setting<>("data-dir", ValueType.matching(".+", "a folder"),
            "sluice-data", "The folder for this instance's state, the history, and the embedded broker's topics.");
    public static final Setting<String> TOPIC_PREFIX = new Setting<>("topic-prefix",
            ValueType.matching("[a-zA-Z0-9][\\w.-]{0,150}", "letters, digits, dots, dashes and underscores"), "sluice",
            "The prefix of the topic names. It is also the name of the consumer group.");
    public static final Setting<OutputFormat> OUTPUT_FORMAT = new Setting<>("output-format",
            ValueType.oneOf(List.of(OutputFormat.values()), OutputFormat::label), "avro",
            "How verdicts are written: avro, json, or avro-registry for Confluent's wire format.");
    public static final Setting<Integer> PARTITIONS = new Setting<>("topics.partitions", ValueType.integer(1, 10_000),
            "4",
            "The number of partitions in each topic that Sluice creates. At most this many instances share the work.");
    static final Setting<Integer> REPLICAS = new Setting<>("topics.replicas", ValueType.integer(1, 100), "3",
            "The replication factor of each topic that Sluice creates. A smaller cluster gets one replica on each broker.");
    public static final Setting<Duration> CONNECT_TIMEOUT = new Setting<>("connect-timeout", ValueType.duration(),
            "10s",
            "How long to wait for the cluster to answer. If this is not set, long-running commands wait 5m at start-up.");
    static final Setting<TopicOverrides> TOPIC_SETTINGS = new Setting<>("topics.settings", TopicOverrides.TYPE, "",
            "Kafka settings for the topics that Sluice creates, such as segment.ms=600000 raw.retention.ms=86400000. "
                    + "An empty value removes a setting.");
    private static final Duration START_TIMEOUT = Duration.ofMinutes(5);
    /** Those that also apply inside another's application. */
    public static final List<Setting<?>> OF_TOPOLOGY = List.of(TOPIC_PREFIX,
            OUTPUT_FORMAT, PARTITIONS, REPLICAS, TOPIC_SETTINGS, CONNECT_TIMEOUT, RegistrySettings.URL,
            RegistrySettings.USER, RegistrySettings.PASSWORD);
    public static final List<Setting<?>> ALL = Stream
            .concat(Stream.of(BOOTSTRAP_SERVER, KAFKA_PORT, DATA_DIR), OF_TOPOLOGY.stream()).toList();

    private KafkaSettings() {}

    /** How long a long-running command waits for the cluster at its start. */
    public static Duration startTimeout(Settings settings) {
        return settings.isSet(CONNECT_TIMEOUT) ? settings.get(CONNECT_TIMEOUT) : START_TIMEOUT;
    }
}
