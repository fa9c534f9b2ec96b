package dev.sluice.embed;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.pipeline.EmbeddedTopology;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatorSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;

/**
 * Validates the raw topic within your own topology, with the verdicts and guarantees of {@code sluice run}.
 *
 * <pre>{@code
 * EmbeddedSluice sluice = EmbeddedSluice.of(Map.of("chains", "bitcoin"));
 * sluice.addTo(builder);
 * sluice.streams(builder.build(), config).start();
 * }</pre>
 */
public final class EmbeddedSluice implements AutoCloseable {
    private final BatchValidator validator;
    private final EmbeddedTopology embedded;

    private EmbeddedSluice(Settings settings) {
        this.validator = Chains.validator(settings);
        this.embedded = new EmbeddedTopology(settings, validator);
    }

    /**
     * Takes settings under the keys of the config file: those for validation, topics, batches, duplicates, conflicts
     * and the Schema Registry.
     *
     * @throws IllegalArgumentException for an unknown key or a bad value, which the message names
     */
    public static EmbeddedSluice of(Map<String, String> settings) {
        Settings checked = Settings
                .defaults(ValidatorSettings.ALL, Chains.POLICY_SETTINGS, KafkaSettings.OF_TOPOLOGY,
                        PipelineSettings.ALL)
                .with(Chains.withCanonicalKeys(settings), "the settings");
        if (!checked.kafka().isEmpty()) {
            throw new IllegalArgumentException("Kafka's own settings belong in the config that streams() takes");
        }
        return new EmbeddedSluice(checked);
    }

    /** Adds Sluice's nodes and stores, whose names all start with {@code sluice-}. Call it once for a builder. */
    public void addTo(StreamsBuilder builder) {
        embedded.addTo(builder);
    }

    /**
     * Creates Sluice's missing topics, and returns the application, not yet started. Use it in place of the constructor
     * of {@link KafkaStreams}: it sets exactly-once, and a consumer that waits while costly transactions are validated.
     *
     * @param config the application's own, which wins over Sluice's defaults
     * @throws IllegalArgumentException if the config turns exactly-once off
     * @throws RuntimeException if the cluster does not answer, or a topic can't be created or is too small
     */
    public KafkaStreams streams(Topology topology, Properties config) {
        Map<String, Object> given = new HashMap<>();
        config.stringPropertyNames().forEach(key -> given.put(key, config.getProperty(key)));
        config.forEach((key, value) -> given.put(key.toString(), value));
        return embedded.streams(topology, given);
    }

    /** Ends the validator's threads. Close the application first. */
    @Override
    public void close() {
        validator.close();
    }
}
