package dev.sluice.pipeline;

import dev.sluice.kafka.PipelineException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the operator when the pipeline's place in an input topic no longer exists. Streams would reset it silently. */
final class OffsetGaps {
    private static final Logger LOG = LoggerFactory.getLogger(OffsetGaps.class);

    private final Set<String> topics;
    private final String group;
    private final LongAdder expired = new LongAdder();

    OffsetGaps(Set<String> topics, String group) {
        this.topics = topics;
        this.group = group;
    }

    /** The offsets that were deleted before this instance read them. */
    long expired() {
        return expired.sum();
    }

    /**
     * Moves the consumer past deleted records, and says so. Returns the partitions of other topics.
     *
     * @throws PipelineException if an offset lies past its partition's end, where a reset would answer records twice
     */
    Map<TopicPartition, Long> handle(OffsetOutOfRangeException fault, Consumer<?, ?> consumer) {
        Map<TopicPartition, Long> others = new HashMap<>(fault.offsetOutOfRangePartitions());
        others.keySet().removeIf(partition -> topics.contains(partition.topic()));
        fault.offsetOutOfRangePartitions().forEach((partition, position) -> {
            if (!others.containsKey(partition)) {
                handle(partition, position, fault instanceof LogTruncationException, consumer);
            }
        });
        return others;
    }

    private void handle(TopicPartition partition, long position, boolean truncated, Consumer<?, ?> consumer) {
        long oldest = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
        if (position < oldest) {
            expired.add(oldest - position);
            LOG.warn("Offsets {} to {} of {} were deleted before they were read, so up to {} records get no verdict;"
                    + " raise the topic's retention", position, oldest - 1, partition, oldest - position);
            consumer.seek(partition, oldest);
            return;
        }
        long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        if (truncated || position > end) {
            throw new PipelineException("the committed offset " + position + " of " + partition + " is past "
                    + (position > end ? "its end, " + end : "the records that it still shares with its earlier self")
                    + ": the topic was truncated, restored or created again. Going on could answer records twice."
                    + " Stop all instances, and choose where to resume with: kafka-consumer-groups.sh --group " + group
                    + " --topic " + partition.topic() + ":" + partition.partition()
                    + " --reset-offsets --to-offset N --execute");
        }
        consumer.seek(partition, position);
    }

    /** For partitions without a committed offset. Their deleted records are not counted: they may have had verdicts. */
    void noteFirstRead(Collection<TopicPartition> partitions, Consumer<?, ?> consumer) {
        List<TopicPartition> ours = partitions.stream().filter(each -> topics.contains(each.topic())).toList();
        try {
            consumer.beginningOffsets(ours, Duration.ofSeconds(2)).forEach((partition, oldest) -> {
                if (oldest > 0) {
                    LOG.warn("The group {} has no offset for {}, whose records before offset {} were deleted and"
                            + " get no verdict from it", group, partition, oldest);
                }
            });
        } catch (TimeoutException e) {
            LOG.debug("The oldest offsets are not known", e);
        }
    }
}
