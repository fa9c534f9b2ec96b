package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.ConfigFile;
import dev.sluice.config.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.kafka.streams.StreamsConfig;

/** The default settings for Kafka, from the files in {@code topology/}. */
public final class KafkaDefaults {
    private KafkaDefaults() {}

    public static Map<String, String> streams() {
        return load("streams.properties");
    }

    static Map<String, String> broker() {
        return load("broker.properties");
    }

    public static Map<String, String> topic(Topic topic) {
        return under(topic.label() + ".", load("topics.properties"));
    }

    static Map<String, String> internalTopics() {
        return under(StreamsConfig.TOPIC_PREFIX, streams());
    }

    /** For a changelog that Streams creates itself, which it does only if one is deleted while it runs. */
    public static Map<String, String> changelogs(Settings settings) {
        return TopicSpec.internal("", 1, Map.of(), Map.of(), settings, settings.kafka()).config();
    }

    /** The entries whose keys have the prefix, without it. */
    static Map<String, String> under(String prefix, Map<String, String> values) {
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    private static Map<String, String> load(String name) {
        try (InputStream in = Objects.requireNonNull(KafkaDefaults.class.getResourceAsStream(name), name)) {
            return ConfigFile.parse(new String(in.readAllBytes(), UTF_8), name, UnaryOperator.identity());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
