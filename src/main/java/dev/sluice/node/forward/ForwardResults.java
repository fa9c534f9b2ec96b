package dev.sluice.node.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.node.Node;
import dev.sluice.node.Nodes;
import dev.sluice.record.Forwarding;
import dev.sluice.spi.node.NodeReply;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records what the nodes made of transactions: on the refused and forwarded topics, and in counts. Thread-safe. */
public final class ForwardResults implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ForwardResults.class);
    private static final int VERSION = 1;

    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(1);
    private static final List<String> RESULTS = Stream
            .concat(Arrays.stream(NodeReply.Success.values()).map(NodeReply.Success::label),
                    Stream.of(Forwarding.REFUSED))
            .toList();

    private final Cluster cluster;
    private final MeterRegistry meters;
    private final Consumer<NodeRefusal> onRefusal;
    private final KafkaProducer<byte[], byte[]> refusals;
    // A producer of its own, so that a failure on this optional topic cannot affect the refusals.
    private final KafkaProducer<byte[], byte[]> successes;
    private final Map<String, LongAdder> totals = RESULTS.stream()
            .collect(Collectors.toMap(result -> result, _ -> new LongAdder()));
    private final AtomicBoolean recordsSuccesses = new AtomicBoolean(true);
    private volatile Instant pausedUntil = Instant.MIN;

    public ForwardResults(Cluster cluster, Nodes nodes, Consumer<NodeRefusal> onRefusal) {
        this.cluster = cluster;
        this.meters = nodes.meters();
        this.onRefusal = onRefusal;
        cluster.topicsAtStart().createMissing(Topic.ACCEPTED, Topic.REFUSED);
        try {
            cluster.topics().createMissing(Topic.FORWARDED);
        } catch (PipelineException e) {
            stopRecordingSuccesses(e);
        }
        this.refusals = cluster.clients().patientProducer();
        this.successes = cluster.clients().failFastProducer();
        nodes.all().forEach(node -> RESULTS.forEach(result -> count(node, result, 0)));
    }

    /** Returns once Kafka holds the refusals, so that their offsets may be committed. */
    void record(Node node, List<ForwardQueue.Settled> settled) {
        List<Future<RecordMetadata>> writes = new ArrayList<>();
        for (ForwardQueue.Settled each : settled) {
            if (each.reply() instanceof NodeReply.Refused refused) {
                var refusal = new NodeRefusal(each.tx().verdict, refused.code(), node.redact(refused.message()),
                        Instant.now());
                writes.add(refusals
                        .send(new ProducerRecord<>(cluster.name(Topic.REFUSED), each.tx().key, refusal.toJson())));
                onRefusal.accept(refusal);
                count(node, Forwarding.REFUSED, 1);
            } else if (each.reply() instanceof NodeReply.Success success) {
                recordSuccess(node, each.tx(), success);
                count(node, success.label(), 1);
            }
        }
        try {
            for (Future<RecordMetadata> write : writes) {
                write.get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new PipelineException("can't record a refusal on " + cluster.name(Topic.REFUSED), e);
        }
    }

    private void recordSuccess(Node node, Outgoing tx, NodeReply.Success result) {
        if (!recordsSuccesses.get() || Instant.now().isBefore(pausedUntil)) {
            return;
        }
        byte[] value = Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("chain", node.chain().name());
            json.writeStringField("network", node.network());
            json.writeStringField("txId", tx.txId);
            json.writeStringField("result", result.label());
            json.writeStringField("forwardedAt", Instant.now().toString());
            json.writeNumberField("version", VERSION);
            json.writeEndObject();
        });
        var _ = successes.send(new ProducerRecord<>(cluster.name(Topic.FORWARDED), tx.txId.getBytes(UTF_8), value),
                (_, failure) -> {
                    if (failure instanceof AuthorizationException) {
                        stopRecordingSuccesses(failure);
                    } else if (failure instanceof RetriableException) {
                        pauseRecordingSuccesses(failure);
                    }
                });
    }

    /** While the topic is missing or takes no writes, each send would block the forwarder until it times out. */
    private void pauseRecordingSuccesses(Exception cause) {
        Instant now = Instant.now();
        if (now.isAfter(pausedUntil)) {
            pausedUntil = now.plus(PAUSE_AFTER_FAILURE);
            LOG.warn("Forwarding goes on, but for a minute {} does not record what the nodes take: {}",
                    cluster.name(Topic.FORWARDED), cause.getMessage());
        }
    }

    private void stopRecordingSuccesses(Exception cause) {
        if (recordsSuccesses.getAndSet(false)) {
            LOG.warn("Forwarding goes on, but {} does not record what the nodes take: {}",
                    cluster.name(Topic.FORWARDED), cause.getMessage());
        }
    }

    private void count(Node node, String result, int amount) {
        Objects.requireNonNull(totals.get(result)).add(amount);
        Counter.builder("sluice.forwarded").description("Transactions on which the node has had its last word")
                .tags("chain", node.chain().name(), "result", result).register(meters).increment(amount);
    }

    public long total(NodeReply.Success result) {
        return Objects.requireNonNull(totals.get(result.label())).sum();
    }

    public long totalRefused() {
        return Objects.requireNonNull(totals.get(Forwarding.REFUSED)).sum();
    }

    @Override
    public void close() {
        successes.close(Duration.ofSeconds(2));
        refusals.close(Duration.ZERO);
    }
}
