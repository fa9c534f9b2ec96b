package dev.sluice.node.forward;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PartitionCursor;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSettings;
import dev.sluice.record.RawRecord;
import dev.sluice.record.json.ForwardingJson;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends past accepted transactions to one node again, and ends. It belongs to no group and moves no offsets. */
public final class Resender {
    private static final Logger LOG = LoggerFactory.getLogger(Resender.class);
    private static final Duration PAUSE = Duration.ofMillis(50);

    /** With {@code onlyRefused} the times are those of the refusals, and otherwise those of the submissions. */
    public record Selection(Instant from, Instant to, boolean onlyRefused) {
        boolean covers(RawRecord record) {
            Instant time = Instant.ofEpochMilli(record.timestamp());
            return !time.isBefore(from) && time.isBefore(to);
        }
    }

    private record Head(RawRecord record, PartitionCursor rest) {}

    private final Cluster cluster;
    private final Node node;
    private final Selection selection;
    private final Sender sender;
    private final ForwardQueue queue;

    public Resender(Cluster cluster, Node node, ForwardResults results, Selection selection) {
        this.cluster = cluster;
        this.node = node;
        this.selection = selection;
        this.sender = new Sender(node, results);
        this.queue = new ForwardQueue(cluster.settings().get(NodeSettings.FORWARD_RETRY));
    }

    /** Returns whether every selected transaction was found and got the node's last word. */
    public boolean run(CompletableFuture<?> stop) {
        Set<String> refused = selection.onlyRefused() ? refusedIds(stop) : new HashSet<>();
        if (!selection.onlyRefused() || !refused.isEmpty()) {
            read(Topic.ACCEPTED, selection.onlyRefused() ? Instant.EPOCH : selection.from(), stop, record -> {
                if (selection.onlyRefused() || selection.covers(record)) {
                    Outgoing.of(record, node).filter(tx -> !selection.onlyRefused() || refused.remove(tx.txId))
                            .ifPresent(tx -> queue.add(tx, System.currentTimeMillis()));
                }
                sendWhile(() -> !queue.wantsMore(), stop);
            });
        }
        sendWhile(() -> !queue.all().isEmpty(), stop);
        if (!refused.isEmpty() && !stop.isDone()) {
            LOG.warn("{} of the refused {} transactions are no longer on {}, and were not sent", refused.size(),
                    node.chain().name(), cluster.name(Topic.ACCEPTED));
        }
        return refused.isEmpty() && !stop.isDone();
    }

    private void sendWhile(BooleanSupplier condition, CompletableFuture<?> stop) {
        while (condition.getAsBoolean() && !stop.isDone()) {
            if (!sender.sendDue(queue)) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private Set<String> refusedIds(CompletableFuture<?> stop) {
        Set<String> ids = new HashSet<>();
        read(Topic.REFUSED, selection.from(), stop, record -> VerdictDecoder.read(record, ForwardingJson::read)
                .filter(refusal -> selection.covers(record)
                        && node.serves(refusal.labels().chain(), refusal.labels().network()))
                .ifPresent(refusal -> ids.add(refusal.txId())));
        return ids;
    }

    /** Merges the partitions by time, up to where they end now. */
    private void read(Topic topic, Instant from, CompletableFuture<?> stop, Consumer<RawRecord> consumer) {
        List<PartitionCursor> cursors = new ArrayList<>();
        Queue<Head> heads = new PriorityQueue<>(Comparator.comparingLong(head -> head.record().timestamp()));
        Consumer<PartitionCursor> advance = cursor -> Optional.ofNullable(cursor.next())
                .ifPresent(record -> heads.add(new Head(record, cursor)));
        try {
            for (TopicPartition partition : cluster.topics().requiredPartitions(topic)) {
                cursors.add(new PartitionCursor(cluster, topic, partition.partition(),
                        (first, end) -> LOG.warn("Retention deleted offsets {} to {} of {} before they were read",
                                first, end - 1, partition)));
                cursors.getLast().seek(cursors.getLast().offsetOf(from));
            }
            cursors.forEach(advance);
            while (!heads.isEmpty() && !stop.isDone()) {
                Head head = heads.remove();
                consumer.accept(head.record());
                advance.accept(head.rest());
            }
        } finally {
            cursors.forEach(PartitionCursor::close);
        }
    }
}
