package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicState;
import dev.sluice.record.codec.OutputFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the size limits of topics that already exist against the largest transaction that the policy allows. */
final class TopicLimits {
    private static final Logger LOG = LoggerFactory.getLogger(TopicLimits.class);

    /** The most that a verdict's record takes beside its transaction: a full lock report, and the input's headers. */
    static final int VERDICT_BYTES = 600 << 10;
    /** For the spent outputs and labels beside a transaction in hex. */
    private static final int SUBMISSION_EXTRA_BYTES = 1 << 20;

    /** For a full batch of claims, or a page of their fingerprints. */
    private static final int INTERNAL_BYTES = 2 << 20;

    private TopicLimits() {}

    /** What is wrong with an internal topic that was created by hand, or with the user's settings. */
    static List<String> ofInternal(TopicState topic) {
        List<String> risks = new ArrayList<>();
        if (topic.maxMessageBytes() < INTERNAL_BYTES) {
            risks.add("a max.message.bytes that is too small for transactions with thousands of inputs, which would"
                    + " stop the pipeline; raise it to " + INTERNAL_BYTES + " or more");
        }
        if (topic.name().endsWith("-changelog")
                && !topic.config().getOrDefault("cleanup.policy", "compact").equals("compact")) {
            risks.add("a cleanup.policy under which retention can delete state; set it to compact");
        }
        return risks;
    }

    /**
     * Warns of each limit that is too small, and returns the largest transaction that the accepted topic can take.
     *
     * @throws PipelineException if some verdicts could not be written at all
     */
    static int check(List<TopicState> states, Settings settings, int largestTx) {
        int maxTxBytes = Integer.MAX_VALUE;
        for (TopicState state : states) {
            Topic topic = Stream.of(Topic.values()).filter(each -> each.in(settings).equals(state.name())).findAny()
                    .orElse(null);
            if (topic == null) {
                continue;
            }
            boolean isInput = KafkaRecords.inputTopics(settings).contains(state.name());
            int limit = state.maxMessageBytes();
            String fault = "the topic " + topic.in(settings) + " has max.message.bytes=" + limit
                    + ", which is too small";
            String remedy = "; raise it to " + KafkaDefaults.topic(topic).get("max.message.bytes");
            if (!isInput && limit < VERDICT_BYTES) {
                throw new PipelineException(fault + " for some verdicts" + remedy);
            }
            if (isInput && limit < 2L * largestTx + SUBMISSION_EXTRA_BYTES) {
                LOG.warn("{}: Kafka will refuse the largest transactions that limits.tx-bytes allows{}", fault, remedy);
            }
            if (isInput && !state.config().getOrDefault("compression.type", "uncompressed").equals("uncompressed")) {
                LOG.warn("the topic {} takes compressed batches, which can swell past any heap;"
                        + " set its compression.type to uncompressed", topic.in(settings));
            }
            boolean hex = settings.get(KafkaSettings.OUTPUT_FORMAT) == OutputFormat.JSON;
            int room = (limit - VERDICT_BYTES) / (hex ? 2 : 1);
            if (topic == Topic.ACCEPTED && room < largestTx) {
                maxTxBytes = room;
                LOG.warn("{}: transactions above {} bytes will get LIMIT_EXCEEDED{}", fault, room, remedy);
            }
        }
        return maxTxBytes;
    }
}
