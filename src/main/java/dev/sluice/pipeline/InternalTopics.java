package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicSpec;
import dev.sluice.pipeline.batch.PendingRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The changelogs and the repartition topic. Sluice creates them before Streams would, because Streams can neither leave
 * a setting out nor fall back when a broker refuses one.
 */
record InternalTopics(Settings settings, TopologyNames names, StreamsConfig config, Map<String, ?> given,
        boolean withInbox) {
    private static final Map<String, String> COMPACTED = Map.of(TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT);
    /** A window never uses a key twice, and only closed segments are compacted. */
    private static final Map<String, String> SMALL_SEGMENTS = Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, "16777216");

    String changelog(String store) {
        return config.getString(StreamsConfig.APPLICATION_ID_CONFIG) + "-" + names.of(store) + "-changelog";
    }

    /** A changelog has as many partitions as the topic that its processor reads. */
    List<TopicSpec> specs(ToIntFunction<Topic> partitions) {
        int raw = partitions.applyAsInt(Topic.RAW);
        List<TopicSpec> specs = new ArrayList<>(List.of(spec(changelog(PendingRecords.STORE), raw, COMPACTED, Map.of()),
                spec(changelog(StoredWindow.REPEATS.store()), raw, COMPACTED, SMALL_SEGMENTS),
                spec(changelog(StoredWindow.CLAIMS.store()), 1, COMPACTED, SMALL_SEGMENTS),
                // Streams deletes its records once they are processed.
                spec(names.claimsTopic(config), 1,
                        Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE),
                        Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1"))));
        if (withInbox) {
            specs.add(spec(changelog(WaitingRecords.STORE), partitions.applyAsInt(Topic.INBOX), COMPACTED, Map.of()));
        }
        return specs;
    }

    private TopicSpec spec(String name, int partitions, Map<String, String> required, Map<String, String> tuning) {
        return TopicSpec.internal(name, partitions, required, tuning, settings, given);
    }
}
