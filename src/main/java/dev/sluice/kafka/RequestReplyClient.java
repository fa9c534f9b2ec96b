package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes records to the raw topic or the inbox, and returns their committed verdicts, whichever instance validates them. Each record
 * carries a random header, which its verdict inherits. Thread-safe.
 */
public final class RequestReplyClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RequestReplyClient.class);
    private static final String HEADER = "sluice-request";
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration START_WAIT = Duration.ofSeconds(10);
    /** Reading every verdict costs CPU, so it stops when nobody has asked for this long. */
    private static final Duration IDLE = Duration.ofMinutes(1);

    /** The caller must complete or cancel {@code answer} when it stops waiting. It fails if the write does. */
    public record Ticket(CompletableFuture<Source> written, CompletableFuture<PublishedVerdict> answer) {}

    private final Cluster cluster;
    private final Topic target;
    private final Map<String, String> headers;
    private final Map<String, CompletableFuture<PublishedVerdict>> waiting = new ConcurrentHashMap<>();
    private @Nullable KafkaProducer<byte[], byte[]> producer;
    /** Completes once the reader of verdicts has its place. Null while there is no reader. */
    private @Nullable CompletableFuture<Boolean> following;
    private long lastUse;
    private boolean closed;

    public RequestReplyClient(Cluster cluster) {
        this(cluster, Topic.RAW, Map.of());
    }

    /** Each record goes to the target, with these headers too. */
    public RequestReplyClient(Cluster cluster, Topic target, Map<String, String> headers) {
        this.cluster = cluster;
        this.target = target;
        this.headers = headers;
    }

    /** Throws {@link PipelineException} if nothing was written, because Kafka is out of reach or this is closed. */
    public Ticket send(@Nullable String key, byte[] value) {
        String token = UUID.randomUUID().toString();
        var ticket = new Ticket(new CompletableFuture<>(), new CompletableFuture<>());
        var record = new ProducerRecord<>(cluster.name(target), key == null ? null : key.getBytes(UTF_8), value);
        record.headers().add(HEADER, token.getBytes(UTF_8));
        headers.forEach((name, text) -> record.headers().add(name, text.getBytes(UTF_8)));
        waiting.put(token, ticket.answer());
        var _ = ticket.answer().whenComplete((_, _) -> waiting.remove(token));
        try {
            // The reader takes its place before the record is written, so that it can't miss the verdict.
            if (!following().copy().completeOnTimeout(false, START_WAIT.toMillis(), TimeUnit.MILLISECONDS).join()) {
                throw new PipelineException("Kafka does not answer");
            }
            var _ = producer().send(record, (place, fault) -> settle(ticket, place, fault));
        } catch (CompletionException | KafkaException | IllegalStateException | PipelineException e) {
            ticket.answer().cancel(false);
            throw new PipelineException("can't write to " + record.topic(), e);
        }
        return ticket;
    }

    private static void settle(Ticket ticket, RecordMetadata place, @Nullable Exception fault) {
        if (fault == null) {
            ticket.written().complete(new Source(place.topic(), place.partition(), place.offset()));
        } else {
            ticket.written().completeExceptionally(fault);
            ticket.answer().completeExceptionally(fault);
        }
    }

    private synchronized KafkaProducer<byte[], byte[]> producer() {
        if (closed) {
            throw new PipelineException("Sluice is stopping");
        }
        if (producer == null) {
            producer = cluster.clients().failFastProducer();
        }
        return producer;
    }

    /** The reader starts on its own thread: in an outage that takes a minute, which no caller may spend on the lock. */
    private synchronized CompletableFuture<Boolean> following() {
        lastUse = System.nanoTime();
        if (following == null) {
            var placed = new CompletableFuture<Boolean>();
            following = placed;
            Thread.ofPlatform().name("sluice-round-trip").daemon().start(() -> follow(placed));
        }
        return following;
    }

    @SuppressWarnings("ReferenceEquality") // Whether a later reader has taken over.
    private void follow(CompletableFuture<Boolean> placed) {
        try (var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED)) {
            reader.skipToEnd();
            placed.complete(true);
            while (!retires()) {
                reader.poll(POLL).forEach(this::deliver);
            }
        } catch (RuntimeException e) {
            LOG.warn("Reading verdicts for HTTP requests failed; the next request starts it again", e);
            placed.completeExceptionally(e);
            synchronized (this) {
                if (following == placed) {
                    following = null;
                }
            }
        }
    }

    private synchronized boolean retires() {
        if (closed || (waiting.isEmpty() && System.nanoTime() - lastUse > IDLE.toNanos())) {
            following = null;
        }
        return following == null;
    }

    private void deliver(RawRecord verdict) {
        for (RawRecord.Header header : verdict.headers()) {
            if (header.name().equals(HEADER) && header.value() != null) {
                CompletableFuture<PublishedVerdict> answer = waiting.get(new String(header.value().toArray(), UTF_8));
                if (answer != null) {
                    VerdictDecoder.answer(verdict).ifPresent(answer::complete);
                }
            }
        }
    }

    /** Gives those who still wait a moment more, and then cancels them. */
    @Override
    public void close() {
        CompletableFuture.allOf(waiting.values().toArray(CompletableFuture<?>[]::new))
                .handle((_, _) -> true)
                .completeOnTimeout(false, 1, TimeUnit.SECONDS)
                .join();
        synchronized (this) {
            closed = true;
            if (producer != null) {
                producer.close(Duration.ZERO);
            }
        }
        waiting.values().forEach(answer -> answer.cancel(false));
    }
}
