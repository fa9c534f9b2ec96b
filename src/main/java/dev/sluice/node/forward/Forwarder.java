package dev.sluice.node.forward;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.OffsetMetadataTooLarge;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands one chain's accepted transactions to its node. An offset is committed only after the node has answered, so a
 * crash repeats a transaction and never loses one. Each chain has a consumer group of its own, so that one node's
 * outage holds up no other.
 */
public final class Forwarder {
    private static final Logger LOG = LoggerFactory.getLogger(Forwarder.class);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final long READ_AHEAD_MILLIS = 500;
    private static final long COMMIT_INTERVAL_MILLIS = 200;
    private static final Duration COMMIT_WAIT = Duration.ofSeconds(5);
    /** After a restart, a transaction that is past its deadline still gets this long for its parents to go first. */
    private static final long GRACE_MILLIS = 5_000;
    private static final Map<String, Object> CONSUMER = Map.of(
            ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic",
            ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, SingleOwnerAssignor.class.getName(),
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    private static final Map<String, Object> CONSUMER_DEFAULTS = Map.of(
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000,
            // How soon added partitions are noticed.
            ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5_000);

    private final Cluster cluster;
    private final Node node;
    private final Sender sender;
    private final Duration retry;
    private final Counter skipped;
    private final Map<TopicPartition, Checkpoint> restored = new HashMap<>();
    private final Map<TopicPartition, Long> readUpTo = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
    private ForwardQueue queue;
    private boolean commitsMetadata = true;
    /** False while transactions have left the queue and their refusals are not yet recorded. */
    private boolean isConsistent = true;
    private volatile int retrying;
    private volatile long lag;
    private volatile boolean isActive;

    public Forwarder(Cluster cluster, Node node, ForwardResults results, MeterRegistry meters) {
        this.cluster = cluster;
        this.node = node;
        this.sender = new Sender(node, results);
        this.retry = cluster.settings().get(NodeSettings.FORWARD_RETRY);
        this.queue = new ForwardQueue(retry);
        Tags chain = Tags.of("chain", node.chain().name());
        Gauge.builder("sluice.forward.retrying", () -> retrying)
                .description("Transactions whose refusal may still pass").tags(chain).register(meters);
        Gauge.builder("sluice.forward.lag.records", () -> lag)
                .description("Accepted records that the forwarder has yet to send or pass over").tags(chain)
                .register(meters);
        Gauge.builder("sluice.forward.active", () -> isActive ? 1 : 0)
                .description("1 while this forwarder sends, 0 while it stands by").tags(chain).register(meters);
        this.skipped = Counter.builder("sluice.forward.skipped.offsets")
                .description("Offsets that retention deleted before they were forwarded").tags(chain).register(meters);
    }

    /** Runs until it is stopped. */
    public void run(CompletableFuture<?> stop) {
        try (var consumer = cluster.clients().groupConsumer("forward-" + node.chain().name() + "-" + node.network(),
                CONSUMER_DEFAULTS, CONSUMER)) {
            var merger = new OldestFirst(consumer);
            consumer.subscribe(List.of(cluster.name(Topic.ACCEPTED)), new Ownership(consumer, merger));
            long nextCommit = 0;
            for (boolean isBusy = false; !stop.isDone();) {
                read(consumer, merger, isBusy ? Duration.ZERO : POLL);
                isConsistent = false;
                isBusy = sender.sendDue(queue);
                isConsistent = true;
                if (System.currentTimeMillis() >= nextCommit) {
                    commit(consumer);
                    nextCommit = System.currentTimeMillis() + COMMIT_INTERVAL_MILLIS;
                }
            }
            commit(consumer);
        }
    }

    private void read(KafkaConsumer<byte[], byte[]> consumer, OldestFirst merger, Duration timeout) {
        try {
            if (!queue.wantsMore()) {
                merger.idle(timeout);
                return;
            }
            long end = System.currentTimeMillis() + READ_AHEAD_MILLIS;
            Duration wait = timeout;
            do {
                merger.poll(wait).forEach(this::add);
                wait = Duration.ofMillis(5);
            } while (merger.isBehind() && queue.wantsMore() && System.currentTimeMillis() < end);
            // Past the transaction markers too, or their deletion would later look like lost records.
            consumer.assignment().stream().filter(each -> readUpTo.containsKey(each) && !merger.holds(each))
                    .forEach(each -> readUpTo.put(each, consumer.position(each, Duration.ZERO)));
        } catch (OffsetOutOfRangeException e) {
            e.offsetOutOfRangePartitions().forEach((partition, offset) -> skipDeleted(consumer, partition, offset));
        } catch (org.apache.kafka.common.errors.TimeoutException e) {
            LOG.debug("Kafka did not answer; reading goes on once it does", e);
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        var partition = new TopicPartition(record.topic(), record.partition());
        Checkpoint before = restored.get(partition);
        if (before == null || !before.isDone(record.offset())) {
            Outgoing.of(KafkaRecords.raw(record), node).ifPresent(tx -> {
                long now = System.currentTimeMillis();
                long deadline = before == null ? 0 : before.deadlines().getOrDefault(record.offset(), 0L);
                tx.deadline = deadline == 0 ? 0 : Math.max(deadline, now + Math.min(GRACE_MILLIS, retry.toMillis()));
                queue.add(tx, now);
            });
        }
        readUpTo.put(partition, record.offset() + 1);
    }

    private void skipDeleted(KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long offset) {
        long oldest = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
        if (offset >= oldest) {
            throw new PipelineException("forwarding " + node.chain().name() + " had reached offset " + offset + " of "
                    + partition
                    + ", which is past its end: the topic has lost records or was created again. Reset the offsets of the group "
                    + consumer.groupMetadata().groupId() + " with kafka-consumer-groups, and start again");
        }
        LOG.warn("Retention deleted offsets {} to {} of {} before they were forwarded to the {} node", offset,
                oldest - 1, partition, node.chain().name());
        skipped.increment((double) (oldest - offset));
        consumer.seek(partition, oldest);
        readUpTo.put(partition, oldest);
    }

    private void commit(KafkaConsumer<byte[], byte[]> consumer) {
        retrying = queue.retrying();
        lag = queue.all().size() - queue.retrying()
                + consumer.assignment().stream().mapToLong(each -> consumer.currentLag(each).orElse(0)).sum();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        readUpTo.keySet().forEach(partition -> {
            OffsetAndMetadata offset = checkpoint(partition).toCommit();
            offsets.put(partition, commitsMetadata ? offset : new OffsetAndMetadata(offset.offset()));
        });
        try {
            if (!offsets.isEmpty() && !offsets.equals(committed)) {
                consumer.commitSync(offsets, COMMIT_WAIT);
                committed = offsets;
            }
        } catch (OffsetMetadataTooLarge _) {
            commitsMetadata = false;
        } catch (RetriableException | RebalanceInProgressException | CommitFailedException e) {
            LOG.debug("A commit failed; a later one covers it, or the transactions are sent again", e);
        }
    }

    private Checkpoint checkpoint(TopicPartition partition) {
        long end = readUpTo.getOrDefault(partition, 0L);
        SortedMap<Long, Long> deadlines = new TreeMap<>();
        Checkpoint before = restored.get(partition);
        if (before != null && before.end() > end) {
            deadlines.putAll(before.deadlines().tailMap(end));
            end = before.end();
        }
        queue.all().stream().filter(tx -> tx.position.partition() == partition.partition())
                .forEach(tx -> deadlines.put(tx.position.offset(), tx.deadline));
        return new Checkpoint(end, deadlines);
    }

    /** Each rebalance takes all partitions away and gives them to one member, which starts from the last commit. */
    private final class Ownership implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> consumer;
        private final OldestFirst merger;
        private boolean stoodBy;

        Ownership(KafkaConsumer<byte[], byte[]> consumer, OldestFirst merger) {
            this.consumer = consumer;
            this.merger = merger;
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            isActive = !partitions.isEmpty();
            if (stoodBy == isActive) {
                stoodBy = !isActive;
                LOG.info(isActive
                        ? "Taking over the forwarding of {}"
                        : "Another forwarder is sending {}; this one stands by", node.chain().name());
            }
            Map<TopicPartition, OffsetAndMetadata> offsets = consumer.committed(Set.copyOf(partitions));
            for (TopicPartition partition : partitions) {
                OffsetAndMetadata offset = offsets.get(partition);
                if (offset == null) {
                    consumer.seekToBeginning(List.of(partition));
                } else {
                    restored.put(partition, Checkpoint.read(offset));
                    consumer.seek(partition, offset.offset());
                }
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            // This also runs when a failure closes the consumer.
            if (isConsistent) {
                commit(consumer);
            }
            onPartitionsLost(partitions);
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> partitions) {
            isActive = false;
            queue = new ForwardQueue(retry);
            merger.clear();
            restored.clear();
            readUpTo.clear();
            committed = Map.of();
        }
    }
}
