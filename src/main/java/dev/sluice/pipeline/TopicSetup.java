package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.OutputSchemas;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicSpec;
import dev.sluice.kafka.TopicState;
import dev.sluice.kafka.Topics;
import dev.sluice.pipeline.batch.PendingRecords;
import dev.sluice.record.RawRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The topics, made ready for the topology, and what they allow.
 *
 * @param names every topic that the topology reads or writes
 * @param maxTxBytes the largest transaction that the accepted topic can take
  * @param rawLimit the raw topic's {@code max.message.bytes}
 * @param internalLimit the smallest {@code max.message.bytes} among the internal topics that hold whole records
 * @param schemaIds the registry's id for each topic that is written in Confluent's wire format
 */
record TopicSetup(List<String> names, int maxTxBytes, int rawLimit, int internalLimit, Map<String, Integer> schemaIds) {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    /** For a stored record's key, headers and framing. */
    private static final int STORED_OVERHEAD_BYTES = 2 * RecordTruncator.HEADER_BYTES;

    /** Creates and grows topics as needed, and warns of what is wrong with those that exist. */
    static TopicSetup prepare(Topics topics, InternalTopics internal, int largestTx, BooleanSupplier givesUp) {
        Settings settings = internal.settings();
        Map<String, Integer> schemaIds = OutputSchemas.register(settings, givesUp);
        topics.createMissing(Topic.ofPipeline());
        List<TopicSpec> specs = internal.specs(topic -> topics.requiredPartitions(topic).size());
        topics.createMissing(specs);
        specs.forEach(topics::grow);

        List<String> names = new ArrayList<>(specs.stream().map(TopicSpec::name).toList());
        Stream.of(Topic.ofPipeline()).forEach(topic -> names.add(topic.in(settings)));
        if (internal.withInbox()) {
            names.add(Topic.INBOX.in(settings));
        }
        List<TopicState> states = topics.states(names);
        warnOfRisks(states, specs, topics.replicas());
        return new TopicSetup(names, TopicLimits.check(states, settings, largestTx),
                limit(states, Topic.RAW.in(settings)),
                limit(states, internal.changelog(PendingRecords.STORE), internal.changelog(WaitingRecords.STORE)),
                schemaIds);
    }

    private static int limit(List<TopicState> states, String... names) {
        return states.stream().filter(topic -> List.of(names).contains(topic.name()))
                .mapToInt(TopicState::maxMessageBytes).min().orElseThrow();
    }

    /** The largest record value that the stores can take. */
    int maxValueBytes() {
        int room = internalLimit - STORED_OVERHEAD_BYTES;
        // RecordTruncator cuts a larger value down to this, which keeps its usual rejection.
        return room > RawRecord.MAX_BYTES ? Integer.MAX_VALUE : room;
    }

    private static void warnOfRisks(List<TopicState> states, List<TopicSpec> internal, int wantedReplicas) {
        Map<String, List<String>> topicsByRisk = new TreeMap<>();
        for (TopicState topic : states) {
            List<String> risks = new ArrayList<>(topic.durabilityRisks(wantedReplicas));
            if (topic.config().isEmpty()) {
                risks.add("settings that Sluice may not read, so it can't check their size limits");
            } else if (internal.stream().anyMatch(spec -> spec.name().equals(topic.name()))) {
                risks.addAll(TopicLimits.ofInternal(topic));
            }
            risks.forEach(risk -> topicsByRisk.computeIfAbsent(risk, _ -> new ArrayList<>()).add(topic.name()));
        }
        topicsByRisk.forEach((risk, names) -> LOG.warn("{} {} {}", String.join(", ", names),
                names.size() == 1 ? "has" : "have", risk));
    }
}
