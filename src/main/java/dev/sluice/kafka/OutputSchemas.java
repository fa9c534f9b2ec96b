package dev.sluice.kafka;

import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.registry.RegistryException;
import dev.sluice.record.registry.RegistrySubjects;
import dev.sluice.record.registry.SchemaRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
/** Registers the schemas of the topics, under {@code output-format=avro-registry}. */
public final class OutputSchemas {
    private static final Logger LOG = LoggerFactory.getLogger(OutputSchemas.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private OutputSchemas() {}

    /** The schema's id for each output topic; none under another format. It waits out an outage until it gives up. */
    public static Map<String, Integer> register(Settings settings, BooleanSupplier givesUp) {
        try (SchemaRegistry registry = SchemaRegistry.of(settings)) {
            if (settings.get(KafkaSettings.OUTPUT_FORMAT) != OutputFormat.AVRO_REGISTRY) {
                return Map.of();
            }
            if (registry == null) {
                throw new SettingException("output-format=avro-registry needs schema-registry.url");
            }
            for (int tries = 0;; tries++) {
                try {
                    return register(settings, registry);
                } catch (RegistryException e) {
                    if (!e.isTemporary() || givesUp.getAsBoolean()) {
                        throw new PipelineException(String.valueOf(e.getMessage()));
                    }
                    if (tries == 0) {
                        LOG.warn("Waiting to start: {}", e.getMessage());
                    }
                    LockSupport.parkNanos(RETRY_PAUSE.toNanos());
                }
            }
        }
    }

    private static Map<String, Integer> register(Settings settings, SchemaRegistry registry) {
        Map<String, Integer> ids = new HashMap<>();
        for (Topic topic : List.of(Topic.ACCEPTED, Topic.REJECTED, Topic.CONFLICTS)) {
            RegistrySubjects kind = topic == Topic.CONFLICTS ? RegistrySubjects.CONFLICT : RegistrySubjects.VERDICT;
            ids.put(topic.in(settings), registry.register(RegistrySubjects.of(topic.in(settings)), kind.schema()));
        }
        KafkaRecords.inputTopics(settings)
                .forEach(topic -> offerSubmissionSchema(registry, RegistrySubjects.of(topic)));
        return ids;
    }

    /** For senders who use the subject's latest version. A subject that they have made themselves is left alone. */
    private static void offerSubmissionSchema(SchemaRegistry registry, String subject) {
        try {
            if (!registry.hasSubject(subject)) {
                var _ = registry.register(subject, RegistrySubjects.SUBMISSION.schema());
            }
        } catch (RegistryException e) {
            LOG.warn("Senders must register their own schema: {}", e.getMessage());
        }
    }
}
