package dev.sluice.pipeline;

import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** The limits of Confluent Cloud and MSK Serverless together, for topics whose names start with "managed". */
public final class ManagedTopicPolicy implements CreateTopicPolicy {
    private static final Set<String> FORBIDDEN = Set.of("compression.type", "segment.ms", "delete.retention.ms");

    @Override
    public void validate(RequestMetadata topic) {
        if (topic.topic().startsWith("managed")) {
            topic.configs().forEach((key, value) -> {
                if (FORBIDDEN.contains(key) || (key.equals("max.message.bytes") && Long.parseLong(value) > 8 << 20)
                        || (key.equals("segment.bytes") && Long.parseLong(value) < 50 << 20)) {
                    throw new PolicyViolationException("not on this plan");
                }
            });
        }
    }

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}
}
