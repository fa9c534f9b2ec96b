package dev.sluice.node;

import dev.sluice.core.Bytes;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import dev.sluice.record.avro.VerdictAvro;
import dev.sluice.spi.NodeReply;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands one chain's accepted transactions to its node, one at a time and oldest first. An offset is committed
 * only after the node has answered, so a crash repeats a transaction and never loses one. Each chain has a consumer
 * group of its own, so that one node's outage holds up no other.
 */
public final class Forwarder {
    private static final Logger LOG = LoggerFactory.getLogger(Forwarder.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);
    private static final Duration COMMIT_WAIT = Duration.ofSeconds(5);

    /** Hears of progress. The causes and messages are a node's own text. */
    public interface Listener {
        void taken(boolean alreadyKnown);

        void refused(NodeRefusal refusal);

        void outage(Node node, String cause);

        void recovered(Node node);
    }

    private final Cluster cluster;
    private final Node node;
    private final String network;
    private final Listener listener;
    private final CompletableFuture<?> stop;
    private final Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>();

    public Forwarder(Cluster cluster, Node node, Listener listener, CompletableFuture<?> stop) {
        this.cluster = cluster;
        this.node = node;
        this.network = cluster.settings().get(ForwardSettings.NETWORK);
        this.listener = listener;
        this.stop = stop;
    }

    /** Until it is stopped. */
    public void run() throws InterruptedException {
        try (var consumer = cluster.clients().resumingConsumer("forward-" + node.chain() + "-" + network);
                var refusals = cluster.clients().producer()) {
            consumer.assign(cluster.topics().requiredPartitions(Topic.ACCEPTED));
            var queue = new OldestFirst(consumer);
            while (!stop.isDone()) {
                for (ConsumerRecord<byte[], byte[]> record : queue.poll(POLL)) {
                    if (!forward(record, refusals)) {
                        break;
                    }
                    done.put(new TopicPartition(record.topic(), record.partition()),
                            new OffsetAndMetadata(record.offset() + 1));
                }
                commit(consumer);
            }
        }
    }

    /** False if a stop came first. */
    private boolean forward(ConsumerRecord<byte[], byte[]> record, KafkaProducer<byte[], byte[]> refusals)
            throws InterruptedException {
        if (record.value() != null && VerdictAvro.isOfAnotherSchema(Bytes.wrap(record.value()))) {
            throw new PipelineException(new Source(record.topic(), record.partition(), record.offset())
                    + " may be a later release's verdict, and is not skipped; upgrade, or move the group past it");
        }
        PublishedVerdict answer = VerdictDecoder.answer(record).orElse(null);
        if (answer == null || answer.tx() == null || !node.chain().equals(answer.verdict().labels().chain())
                || !network.equals(answer.verdict().labels().network())) {
            return true;
        }
        NodeReply reply = deliver(answer.tx());
        if (reply instanceof NodeReply.Taken(boolean alreadyKnown)) {
            listener.taken(alreadyKnown);
        } else if (reply instanceof NodeReply.Refused(String code, String message)) {
            var refusal = new NodeRefusal(answer, code, message, Instant.now());
            try {
                refusals.send(new ProducerRecord<>(cluster.name(Topic.REFUSED), record.key(), refusal.toJson())).get();
            } catch (ExecutionException e) {
                throw new PipelineException("can't record a refusal on " + cluster.name(Topic.REFUSED), e);
            }
            listener.refused(refusal);
        }
        return !(reply instanceof NodeReply.Unavailable);
    }

    /** Tries until the node has its say, or a stop comes. */
    private NodeReply deliver(Bytes tx) throws InterruptedException {
        String reported = null;
        for (long pause = FIRST_PAUSE.toMillis(); !stop.isDone(); pause = Math.min(2 * pause,
                LONGEST_PAUSE.toMillis())) {
            NodeReply reply = node.send(tx, stop);
            if (!(reply instanceof NodeReply.Unavailable(String cause))) {
                if (reported != null) {
                    listener.recovered(node);
                }
                return reply;
            }
            if (!cause.equals(reported) && !stop.isDone()) {
                listener.outage(node, cause);
                reported = cause;
            }
            CompletableFuture
                    .anyOf(stop, new CompletableFuture<>().completeOnTimeout(true, pause, TimeUnit.MILLISECONDS))
                    .join();
        }
        return new NodeReply.Unavailable("stopped");
    }

    private void commit(KafkaConsumer<byte[], byte[]> consumer) {
        try {
            if (!done.isEmpty()) {
                consumer.commitSync(done, COMMIT_WAIT);
                done.clear();
            }
        } catch (RetriableException e) {
            LOG.debug("A commit failed; the next one covers it", e);
        }
    }
}
