package dev.sluice.kafka;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.record.codec.OutputFormat;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The settings of the pipeline that can't change a verdict. */
public final class StreamSettings {
    public static final Setting<String> BOOTSTRAP_SERVER = new Setting<>("bootstrap-server",
            ValueType.matching("|[^\\s,]+:\\d{1,5}(\\s*,\\s*[^\\s,]+:\\d{1,5})*", "HOST:PORT, or several with commas"),
            "", "The cluster to join. Without it, the embedded broker is used.");
    public static final Setting<Integer> KAFKA_PORT = new Setting<>("kafka-port", ValueType.integer(0, 65_535), "9092",
            "The embedded broker's port on loopback; 0 takes a free one.");
    public static final Setting<String> DATA_DIR = new Setting<>("data-dir", ValueType.matching(".+", "a folder"),
            "sluice-data", "The folder for the embedded broker's topics and this instance's state.");
    public static final Setting<String> TOPIC_PREFIX = new Setting<>("topic-prefix",
            ValueType.matching("[a-zA-Z0-9][\\w.-]{0,150}", "letters, digits, dots, dashes and underscores"), "sluice",
            "What the topics' names start with. It names the consumer group too.");
    public static final Setting<OutputFormat> OUTPUT_FORMAT = new Setting<>("output-format",
            ValueType.oneOf(OutputFormat.class), "avro", "How verdicts are written: avro or json.");
    public static final Setting<Integer> PARTITIONS = new Setting<>("topics.partitions", ValueType.integer(1, 10_000),
            "4",
            "The partitions of each topic that Sluice creates, and so the most instances that can share the work.");
    static final Setting<Integer> REPLICAS = new Setting<>("topics.replicas", ValueType.integer(1, 100), "3",
            "The copies of each topic that Sluice creates; fewer on a cluster with fewer brokers.");
    public static final Setting<Duration> CONNECT_TIMEOUT = new Setting<>("connect-timeout", ValueType.duration(),
            "10s",
            "How long to wait for the cluster at start.");
    public static final Setting<Integer> BATCH_RECORDS = new Setting<>("batch.records", ValueType.integer(1, 10_000),
            "256",
            "The most records of one partition that are judged together.");
    public static final Setting<Integer> BATCH_BYTES = new Setting<>("batch.bytes", ValueType.size(1, 64 << 20), "2MiB",
            "The size at which a batch is judged without waiting for more.");
    public static final Setting<Duration> BATCH_LINGER = new Setting<>("batch.linger", ValueType.duration(), "5ms",
            "How long a record waits for its batch to fill.");

    public static final Setting<Duration> BATCH_TIME = new Setting<>("batch.time", ValueType.duration(), "1s",
            "How long judging may go on before a commit comes first. Keep it far below Kafka's transaction timeout.");

    public static final Setting<Duration> REPEATS_WINDOW = new Setting<>("repeats.window", ValueType.durationOrOff(),
            "10m",
            "How long after its acceptance a transaction is refused as DUPLICATE, or off.");
    public static final Setting<Integer> REPEATS_MEMORY = new Setting<>("repeats.memory",
            ValueType.size(1 << 16, 2_000 << 20),
            "32MiB",
            "The heap for that, in each partition, at 40 bytes a transaction. Past it the oldest are forgotten.");
    public static final Setting<Duration> CONFLICTS_WINDOW = new Setting<>("conflicts.window",
            ValueType.durationOrOff(), "1h",
            "How far apart two conflicting transactions may be and still be reported, or off.");
    public static final Setting<Integer> CONFLICTS_MEMORY = new Setting<>("conflicts.memory",
            ValueType.size(1 << 16, 2_000 << 20),
            "48MiB",
            "The heap for that, on one instance, at 72 bytes an input or nonce. Past it the oldest are forgotten.");

    /** Those that also apply inside another's application. */
    public static final List<Setting<?>> OF_TOPOLOGY = List.of(TOPIC_PREFIX,
            OUTPUT_FORMAT, PARTITIONS, REPLICAS, CONNECT_TIMEOUT, BATCH_RECORDS, BATCH_BYTES, BATCH_LINGER, BATCH_TIME,
            REPEATS_WINDOW, REPEATS_MEMORY, CONFLICTS_WINDOW, CONFLICTS_MEMORY);
    public static final List<Setting<?>> ALL = Stream
            .concat(Stream.of(BOOTSTRAP_SERVER, KAFKA_PORT, DATA_DIR), OF_TOPOLOGY.stream()).toList();

    private StreamSettings() {}
}
