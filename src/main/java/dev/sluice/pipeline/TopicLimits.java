package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.Topics;
import dev.sluice.record.codec.OutputFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the size limits of topics that already exist against the largest transaction that the policy allows. */
final class TopicLimits {
    private static final Logger LOG = LoggerFactory.getLogger(TopicLimits.class);

    /** The most that a verdict's record takes beside its transaction: a full lock report, and the input's headers. */
    static final int VERDICT_BYTES = 600 << 10;
    /** For the spent outputs and labels beside a transaction in hex. */
    private static final int SUBMISSION_EXTRA_BYTES = 1 << 20;

    private TopicLimits() {}

    /**
     * Warns of each limit that is too small, and returns the largest transaction that the accepted topic can take.
     *
     * @throws PipelineException if some verdicts could not be written at all
     */
    static int check(Topics topics, Settings settings, int largestTx) {
        int maxTxBytes = Integer.MAX_VALUE;
        for (var entry : topics.configs().entrySet()) {
            Topic topic = entry.getKey();
            int limit = Integer.parseInt(entry.getValue().get("max.message.bytes").value());
            String fault = "the topic " + topic.in(settings) + " has max.message.bytes=" + limit
                    + ", which is too small";
            String remedy = "; raise it to " + KafkaDefaults.topic(topic).get("max.message.bytes");
            if (topic != Topic.RAW && limit < VERDICT_BYTES) {
                throw new PipelineException(fault + " for some verdicts" + remedy);
            }
            if (topic == Topic.RAW && limit < 2L * largestTx + SUBMISSION_EXTRA_BYTES) {
                LOG.warn("{}: Kafka will refuse the largest transactions that limits.tx-bytes allows{}", fault, remedy);
            }
            if (topic == Topic.RAW && !entry.getValue().get("compression.type").value().equals("uncompressed")) {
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
