package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.Topics;
import dev.sluice.validation.BatchValidator;
import java.time.Duration;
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
        Admin admin = Admin.create(config.getAdminConfigs("sluice-setup"));
        try {
            var topics = new Topics(admin, String.join(",", config.getList(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG)),
                    settings);
            // Names the cause soon, if no broker answers.
            var _ = topics.brokers();
            maxTxBytes = TopicSetup.prepare(topics, settings, TopologyNames.EMBEDDED.rawChangelogs(config),
                    validator.largestTx());
        } finally {
            admin.close(Duration.ZERO);
        }
        return new KafkaStreams(topology, config, PipelineClients.ofEmbedded(config));
    }
}
