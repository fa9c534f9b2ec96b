package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Submission;
import dev.sluice.record.RawRecord;
import dev.sluice.record.avro.SubmissionAvro;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Writes submissions to the raw topic or the inbox, as a relay does. Thread-safe. */
public final class Submitter implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final String topic;
    private final Function<Submission, @Nullable String> txIds;
    private final AtomicLong written = new AtomicLong();
    private volatile @Nullable Exception failure;

    /** Keys each record by the txId that {@code txIds} finds, so that its repeats meet it in one partition. */
    public Submitter(Cluster cluster, Function<Submission, @Nullable String> txIds) {
        this(cluster, Topic.RAW, txIds);
    }

    public Submitter(Cluster cluster, Topic target, Function<Submission, @Nullable String> txIds) {
        this(cluster, target, txIds, Clients::producer);
    }

    public Submitter(Cluster cluster, Topic target, Function<Submission, @Nullable String> txIds,
            Function<Clients, KafkaProducer<byte[], byte[]>> producers) {
        this.txIds = txIds;
        cluster.topicsAtStart().createMissing(target);
        this.producer = producers.apply(cluster.clients());
        this.topic = cluster.name(target);
    }

    /**
     * Writes in the background.
     *
     * @throws PipelineException if an earlier write has failed
     */
    public void send(Submission submission) {
        send(submission, tooLarge -> failure = tooLarge);
    }

    /** The same, but one that is too large for the topic is only reported, on any thread, and stops no other. */
    public void send(Submission submission, Consumer<PipelineException> tooLarge) {
        String txId = txIds.apply(submission);
        byte[] key = txId == null ? null : txId.getBytes(UTF_8);
        write(new ProducerRecord<byte[], byte[]>(topic, key, SubmissionAvro.write(submission)), fault -> {
            if (fault instanceof RecordTooLargeException) {
                tooLarge.accept(new PipelineException(Objects.requireNonNullElse(txId, "a transaction") + ", of "
                        + submission.tx().length() + " bytes, is too large for " + topic
                        + "; see its max.message.bytes and kafka.producer.max.request.size"));
            } else {
                failure = fault;
            }
        });
    }

    public String topic() {
        return topic;
    }

    /** Writes a past record again, to the partition that matches its own, and stamped with the present. */
    public void resend(RawRecord raw) {
        var record = new ProducerRecord<byte[], byte[]>(topic,
                raw.source().partition() % producer.partitionsFor(topic).size(),
                KafkaRecords.array(raw.key()), KafkaRecords.array(raw.value()));
        raw.headers().forEach(header -> record.headers().add(header.name(), KafkaRecords.array(header.value())));
        write(record, fault -> failure = fault);
    }

    private void write(ProducerRecord<byte[], byte[]> record, Consumer<Exception> onFault) {
        requireNoFailure();
        var _ = producer.send(record, (_, fault) -> {
            if (fault == null) {
                written.incrementAndGet();
            } else {
                onFault.accept(fault);
            }
        });
    }

    /** Waits until the cluster holds all that was sent, and returns how many records that is. */
    public long flush() {
        producer.flush();
        requireNoFailure();
        return written.get();
    }

    private void requireNoFailure() {
        Exception fault = failure;
        if (fault != null) {
            throw new PipelineException("can't write to " + topic + ", after " + written + " records", fault);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
