package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
/**
 * A topic as Sluice wants it created.
 *
 * @param fixed settings that the broker must take: the user's own, and those that correctness needs
 * @param tuning Sluice's preferences, which give way to a cluster's limits
 * @param removed settings that the user leaves to the broker's default
 * @param replicas the user's choice for this topic, or null for {@code topics.replicas}
 */
public record TopicSpec(String name, int partitions, @Nullable Short replicas, Map<String, String> fixed,
        Map<String, String> tuning, Set<String> removed) {

    public static TopicSpec of(Topic topic, Settings settings) {
        return of(topic.in(settings), settings.get(KafkaSettings.PARTITIONS), null, Map.of(),
                KafkaDefaults.topic(topic), settings.get(KafkaSettings.TOPIC_SETTINGS).in(topic.label()));
    }

    /** {@code streams} holds the user's settings for Kafka Streams, whose {@code topic.*} and replication factor apply */
    public static TopicSpec internal(String name, int partitions, Map<String, String> required,
            Map<String, String> tuning, Settings settings, Map<String, ?> streams) {
        Map<String, String> given = new HashMap<>();
        streams.forEach((key, value) -> given.put(key, String.valueOf(value).strip()));
        Map<String, String> overrides = new HashMap<>(KafkaDefaults.under(StreamsConfig.TOPIC_PREFIX, given));
        overrides.putAll(settings.get(KafkaSettings.TOPIC_SETTINGS).in(TopicOverrides.INTERNAL));
        Map<String, String> defaults = new HashMap<>(KafkaDefaults.internalTopics());
        defaults.putAll(tuning);
        String replicas = given.get(StreamsConfig.REPLICATION_FACTOR_CONFIG);
        return of(name, partitions, replicas == null ? null : Short.valueOf(replicas), required, defaults, overrides);
    }

    private static TopicSpec of(String name, int partitions, @Nullable Short replicas, Map<String, String> required,
            Map<String, String> defaults, Map<String, String> overrides) {
        Map<String, String> fixed = new TreeMap<>(required);
        fixed.putAll(overrides);
        Set<String> removed = fixed.entrySet().stream().filter(entry -> entry.getValue().isEmpty())
                .map(Map.Entry::getKey).collect(Collectors.toSet());
        fixed.keySet().removeAll(removed);
        return new TopicSpec(name, partitions, replicas, fixed, Map.of(), removed).preferring(defaults);
    }

    /** Adds tuning settings, but for those that the user has set or removed. */
    TopicSpec preferring(Map<String, String> more) {
        Map<String, String> all = new TreeMap<>(tuning);
        all.putAll(more);
        all.keySet().removeIf(key -> fixed.containsKey(key) || removed.contains(key));
        return new TopicSpec(name, partitions, replicas, fixed, all, removed);
    }

    public Map<String, String> config() {
        Map<String, String> config = new TreeMap<>(tuning);
        config.putAll(fixed);
        return config;
    }
}
