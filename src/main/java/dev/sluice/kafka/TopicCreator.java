package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
/** Creates a topic as close to its spec as the cluster allows, and warns of each difference. */
final class TopicCreator {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);
    /** What to try when a value is refused: the limits of managed clusters. After these, the setting is left out. */
    private static final Map<String, List<String>> FALLBACKS = Map.of(
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG, List.of("20971520", "8388608", "4194304", "2097152"),
            TopicConfig.SEGMENT_BYTES_CONFIG, List.of("52428800", "104857600"),
            TopicConfig.SEGMENT_MS_CONFIG, List.of("600000", "14400000"));
    static final String SHORT_DELETE_RETENTION_MS = "60000";

    private final Admin admin;
    private final Settings settings;
    private short replicas;

    TopicCreator(Admin admin, Settings settings) {
        this.admin = admin;
        this.settings = settings;
        this.replicas = (short) Math.min(Short.MAX_VALUE, settings.get(KafkaSettings.REPLICAS));
    }

    void create(TopicSpec wanted) {
        short copies = wanted.replicas() != null ? wanted.replicas() : mostReplicas(wanted);
        TopicSpec spec = wanted.preferring(forReplicas(wanted, copies));
        Throwable refusal = attempt(spec, copies, spec.config(), false);
        if (isAboutSettings(refusal)) {
            refusal = attempt(spec, copies, spec.fixed(), true);
            if (refusal == null) {
                refusal = attempt(spec, copies, negotiate(spec, copies), false);
            }
        }
        if (refusal != null) {
            throw new PipelineException("can't create the topic " + spec.name()
                    + (isAboutSettings(refusal) ? " with " + copies + " replicas and " + spec.fixed() : ""), refusal);
        }
    }

    /** The controller is asked, as it also counts the brokers that are down, which clients don't see. */
    private short mostReplicas(TopicSpec spec) {
        short wanted = replicas;
        while (replicas > 1
                && attempt(spec, replicas, spec.fixed(), true) instanceof InvalidReplicationFactorException) {
            replicas--;
        }
        // A lone broker is for development, unless the user asked for more.
        if (replicas < wanted && (replicas > 1 || settings.isSet(KafkaSettings.REPLICAS))) {
            LOG.warn("The cluster has only {} of the {} brokers that topics.replicas asks for, so new topics get"
                    + " that many replicas", replicas, wanted);
        }
        return replicas;
    }

    private static Map<String, String> forReplicas(TopicSpec spec, short copies) {
        if (copies > 2) {
            return Map.of(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(copies / 2 + 1));
        }
        // A changelog stays small only if its deletions leave soon. Transaction markers expire with them, and a
        // replica that was away would miss those, so this is for a single copy alone.
        return copies == 1 && TopicConfig.CLEANUP_POLICY_COMPACT.equals(spec.fixed().get("cleanup.policy"))
                ? Map.of(TopicConfig.DELETE_RETENTION_MS_CONFIG, SHORT_DELETE_RETENTION_MS)
                : Map.of();
    }

    /** Tries the tuning settings one at a time, since brokers word their refusals in different ways. */
    private Map<String, String> negotiate(TopicSpec spec, short copies) {
        Map<String, String> granted = new HashMap<>(spec.fixed());
        List<String> changes = new ArrayList<>();
        spec.tuning().forEach((key, preferred) -> {
            List<String> values = new ArrayList<>(List.of(preferred));
            values.addAll(FALLBACKS.getOrDefault(key, List.of()));
            for (String value : values) {
                granted.put(key, value);
                if (!isAboutSettings(attempt(spec, copies, granted, true))) {
                    break;
                }
                granted.remove(key);
            }
            if (!preferred.equals(granted.get(key))) {
                changes.add(key + "=" + preferred + " (using " + granted.getOrDefault(key, "its default") + ")");
            }
        });
        LOG.warn("The cluster refuses for {}: {}", spec.name(), String.join(", ", changes));
        return granted;
    }

    private static boolean isAboutSettings(@Nullable Throwable refusal) {
        // Not instanceof: Kafka derives its errors of authorization from InvalidConfigurationException too.
        return refusal != null && List.of(PolicyViolationException.class, InvalidConfigurationException.class,
                InvalidRequestException.class).contains(refusal.getClass());
    }

    /** The broker's refusal. Null if it agrees, or if another instance has just created the topic. */
    private @Nullable Throwable attempt(TopicSpec spec, short copies, Map<String, String> config, boolean dryRun) {
        var topic = new NewTopic(spec.name(), spec.partitions(), copies).configs(config);
        try {
            Topics.await(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(dryRun)).all(), "");
            return null;
        } catch (PipelineException e) {
            return e.getCause() instanceof TopicExistsException ? null : e.getCause();
        }
    }
}
