package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.util.Locale;
import org.apache.kafka.streams.StreamsConfig;

/** The topics that users read and write. */
public enum Topic {
    RAW, ACCEPTED, REJECTED, CONFLICTS, REFUSED, INBOX, FORWARDED;

    /** Those that every pipeline uses. */
    public static Topic[] ofPipeline() {
        return new Topic[]{RAW, ACCEPTED, REJECTED, CONFLICTS};
    }

    /** Its name without the prefix. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its full name. A dot follows the prefix, unless that ends in a separator of its own. */
    public String in(Settings settings) {
        String prefix = settings.get(KafkaSettings.TOPIC_PREFIX);
        return prefix + (prefix.matches(".*[._-]") ? "" : ".") + label();
    }

    /** The consumer group of the pipeline, which the user can name as in any Streams application. */
    public static String pipelineGroup(Settings settings) {
        return settings.kafka().getOrDefault(StreamsConfig.APPLICATION_ID_CONFIG, group(settings));
    }

    /** What the names of Sluice's groups start with: the raw topic's name up to its last dot. */
    public static String group(Settings settings) {
        return RAW.in(settings).replaceFirst("\\.?raw$", "");
    }
}
