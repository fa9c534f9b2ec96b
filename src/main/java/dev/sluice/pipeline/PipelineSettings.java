package dev.sluice.pipeline;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import java.time.Duration;
import java.util.List;

/** The settings of the topology. None of them can change a verdict. */
public final class PipelineSettings {
    public static final Setting<Integer> BATCH_RECORDS = new Setting<>("batch.records", ValueType.integer(1, 10_000),
            "256",
            "The most records of one partition that are validated together.");
    public static final Setting<Integer> BATCH_BYTES = new Setting<>("batch.bytes", ValueType.size(1, 64 << 20), "2MiB",
            "The size at which a batch is validated without waiting for more.");
    public static final Setting<Duration> BATCH_LINGER = new Setting<>("batch.linger", ValueType.duration(), "5ms",
            "How long a record waits for its batch to fill. If this is under the commit interval, a commit ends the wait.");

    public static final Setting<Duration> BATCH_TIME = new Setting<>("batch.time", ValueType.duration(), "1s",
            "The longest that a batch starts new records, and that a commit waits for validation. Keep it far below Kafka's transaction timeout.");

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

    public static final List<Setting<?>> ALL = List.of(BATCH_RECORDS, BATCH_BYTES, BATCH_LINGER, BATCH_TIME,
            REPEATS_WINDOW, REPEATS_MEMORY, CONFLICTS_WINDOW, CONFLICTS_MEMORY);

    private PipelineSettings() {}
}
