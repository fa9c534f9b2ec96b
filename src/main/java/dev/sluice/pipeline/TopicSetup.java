package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.Topics;
import java.util.List;

/** What must be true of the topics before the topology starts. */
final class TopicSetup {
    private TopicSetup() {}

    /** Creates and grows topics as needed, and returns the largest transaction that the accepted topic can take. */
    static int prepare(Topics topics, Settings settings, List<String> changelogs, int largestTx) {
        topics.createMissing(Topic.ofPipeline());
        topics.growWith(Topic.RAW, changelogs);
        return TopicLimits.check(topics, settings, largestTx);
    }
}
