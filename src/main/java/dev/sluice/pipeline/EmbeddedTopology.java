package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topics;
import dev.sluice.validation.BatchValidator;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** The topology inside another's Streams application, of whose settings it changes only what it must. */
public final class EmbeddedTopology {
    /** Those of Sluice's defaults that pace its commits, or make room for its records. */
    private static final Set<String> NEEDED = Set.of("processing.guarantee", "commit.interval.ms", "poll.ms",
            "statestore.cache.max.bytes", "producer.transaction.timeout.ms", "producer.max.request.size",
            "producer.buffer.memory", "topic.max.message.bytes");

    private final Settings settings;
    private final BatchValidator validator;
    /** Known once the cluster has been asked, which is after the topology is built and before its tasks start. */
    private volatile int maxTxBytes = Integer.MAX_VALUE;

    public EmbeddedTopology(Settings settings, BatchValidator validator) {
        this.settings = settings;
        this.validator = validator;
    }

    public void addTo(StreamsBuilder builder) {
        SluiceTopology.addTo(builder, settings, TopologyNames.EMBEDDED,
                () -> new ValidationContext(validator, maxTxBytes, _ -> {}));
    }

    public KafkaStreams streams(Topology topology, Map<String, ?> given) {
        Map<String, String> defaults = new HashMap<>(KafkaDefaults.streams());
        defaults.keySet().retainAll(NEEDED);
        var config = new StreamsConfig(StreamsConfigs.merge(defaults, given, ""));
        TopicSetup setup;
        Admin admin = Admin.create(config.getAdminConfigs("sluice-setup"));
        try {
            var topics = new Topics(admin, String.join(",", config.getList(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG)),
                    settings);
            // Names the cause soon, if no broker answers.
            var _ = topics.brokers();
            Instant deadline = Instant.now().plus(KafkaSettings.startTimeout(settings));
            setup = TopicSetup.prepare(topics.patient(),
                    new InternalTopics(settings, TopologyNames.EMBEDDED, config, given, false),
                    validator.largestTx(), () -> Instant.now().isAfter(deadline));
        } finally {
            admin.close(Duration.ZERO);
        }
        maxTxBytes = setup.maxTxBytes();
        // The application's own internal topics may hold verdicts too, so they get as much room as the cluster gives.
        defaults.computeIfPresent("topic.max.message.bytes",
                (_, wanted) -> String.valueOf(Math.min(Integer.parseInt(wanted), setup.internalLimit())));
        var fitted = new StreamsConfig(StreamsConfigs.merge(defaults, given, ""));
        return new KafkaStreams(topology, fitted, PipelineClients.ofEmbedded(settings, fitted, setup));
    }
}
