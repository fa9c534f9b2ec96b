package dev.sluice.pipeline;

import dev.sluice.config.SettingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.DefaultProductionExceptionHandler;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;
import org.jspecify.annotations.Nullable;

/** Lays a user's settings for Kafka Streams over Sluice's, and refuses those that would void a guarantee. */
final class StreamsConfigs {
    private static final String FAIL_ON_WRITING = DefaultProductionExceptionHandler.class.getName();
    private static final Map<String, String> REQUIRED = Map.of(
            StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2,
            // Under the other protocol Streams makes a consumer of its own, which can't be held back.
            StreamsConfig.GROUP_PROTOCOL_CONFIG, "classic",
            // Any other handler may carry on without the record.
            "processing.exception.handler", LogAndFailProcessingExceptionHandler.class.getName(),
            "production.exception.handler", FAIL_ON_WRITING, "default.production.exception.handler", FAIL_ON_WRITING);
    /** A record that the producer refused would stop the pipeline at every start. */
    private static final List<String> ROOM = List.of(ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
            ProducerConfig.BUFFER_MEMORY_CONFIG);

    private StreamsConfigs() {}

    /**
     * Takes what the user's keys start with, for the message.
     *
     * @throws SettingException for a value that Sluice can't run under
     */
    static Map<String, Object> merge(Map<String, String> defaults, Map<String, ?> given, String keyPrefix) {
        Map<String, Object> config = new HashMap<>(defaults);
        // A default under a client's prefix would win over the user's plain key.
        given.keySet().forEach(key -> List.of("producer.", "consumer.").forEach(client -> config.remove(client + key)));
        config.putAll(given);
        // An empty value removes a topic setting.
        config.entrySet().removeIf(
                entry -> entry.getKey().startsWith(StreamsConfig.TOPIC_PREFIX) && text(entry.getValue()).isEmpty());
        REQUIRED.forEach((key, value) -> {
            if (!value.equalsIgnoreCase(text(config.getOrDefault(key, value)))) {
                throw refusal(keyPrefix + key, value);
            }
        });
        String least = Objects.requireNonNull(defaults.get("producer." + ProducerConfig.MAX_REQUEST_SIZE_CONFIG));
        for (String plain : ROOM) {
            String key = config.containsKey("producer." + plain) ? "producer." + plain : plain;
            String bytes = text(config.get(key));
            if (!bytes.matches("\\d{1,18}") || Long.parseLong(bytes) < Long.parseLong(least)) {
                throw refusal(keyPrefix + key, "at " + least + " or more");
            }
        }
        return config;
    }

    private static String text(@Nullable Object value) {
        return value instanceof Class<?> type ? type.getName() : String.valueOf(value).strip();
    }

    private static SettingException refusal(String key, String value) {
        return new SettingException(key + " must stay " + value + ": one verdict for each record depends on it");
    }
}
