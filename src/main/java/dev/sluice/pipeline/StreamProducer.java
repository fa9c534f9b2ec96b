package dev.sluice.pipeline;

import dev.sluice.core.Bytes;
import dev.sluice.pipeline.batch.Backpressure;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.util.Causes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A stream thread's producer. It reports a lost transaction as fencing, from which Streams recovers: it drops its
 * tasks, makes a new producer, and resumes from the last commit. Streams takes several such errors for fatal, among
 * them the INVALID_TXN_STATE that follows a timeout during a pause.
 */
final class StreamProducer extends KafkaProducer<byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(StreamProducer.class);
    /**
     * A {@link TimeoutException} must be here too. After one, Streams would reuse its tasks, which still hold the aborted
     * transaction's offsets. They could commit those with the verdicts of restored records, and so skip records.
     */
    private static final List<Class<? extends Exception>> TRANSACTION_LOST = List.of(InvalidTxnStateException.class,
            TransactionAbortableException.class, ProducerFencedException.class, InvalidProducerEpochException.class,
            InvalidPidMappingException.class, OutOfOrderSequenceException.class, TimeoutException.class);

    private final Supplier<Map<TopicPartition, OffsetAndMetadata>> lastCommitted;
    private final Map<String, Integer> schemaIds;
    private final AtomicBoolean lost = new AtomicBoolean();

    /** {@code schemaIds} has the registry's id for each topic that is written in Confluent's wire format */
    StreamProducer(Map<String, Object> config, Supplier<Map<TopicPartition, OffsetAndMetadata>> lastCommitted,
            Map<String, Integer> schemaIds) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
        this.lastCommitted = lastCommitted;
        this.schemaIds = schemaIds;
    }

    @Override
    public void beginTransaction() {
        reportingLoss(super::beginTransaction);
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
        try {
            return super.send(framed(record), callback == null
                    ? null
                    : (place, fault) -> callback.onCompletion(place,
                            fault != null && isLoss(fault) ? fenced(fault) : fault));
        } catch (KafkaException e) {
            // Here Streams looks for fencing in the cause.
            throw isLoss(e) ? new KafkaException(fenced(e)) : e;
        }
    }

    private ProducerRecord<byte[], byte[]> framed(ProducerRecord<byte[], byte[]> record) {
        Integer id = schemaIds.get(record.topic());
        return id == null || record.value() == null || !SingleObject.hasMarker(Bytes.wrap(record.value()))
                ? record
                : new ProducerRecord<>(record.topic(), record.partition(), record.timestamp(), record.key(),
                        SingleObject.withRegistryPrefix(record.value(), id), record.headers());
    }

    /**
     * Kafka checks that an instance still has its partitions only when offsets are sent, and Streams has none while it
     * has consumed nothing. Verdicts for restored records could then commit after a takeover.
     */
    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        reportingLoss(() -> super.sendOffsetsToTransaction(offsets.isEmpty() ? lastCommitted.get() : offsets, group));
    }

    /** After a timeout the outcome is open. The next producer settles it, before any offset or state is read. */
    @Override
    public void commitTransaction() {
        reportingLoss(super::commitTransaction);
        Backpressure.ofThisThread().committed();
    }

    @Override
    public void abortTransaction() {
        // Streams ignores fencing here, and meets it again at the next transaction.
        reportingLoss(super::abortTransaction);
    }

    private void reportingLoss(Runnable call) {
        try {
            call.run();
        } catch (KafkaException | IllegalStateException e) {
            throw lost.get() || isLoss(e) ? fenced(e) : e;
        }
    }

    private static boolean isLoss(Throwable fault) {
        return TRANSACTION_LOST.stream().anyMatch(type -> type.isInstance(fault))
                || (fault.getCause() != null && isLoss(fault.getCause()));
    }

    private ProducerFencedException fenced(Exception fault) {
        String cause = Causes.root(fault).getClass().getSimpleName();
        if (!lost.getAndSet(true)) {
            LOG.warn("A Kafka transaction timed out or was fenced ({}); rejoining from the last commit", cause);
            LOG.debug("The producer's error", fault);
        }
        return new ProducerFencedException("the transaction is lost: " + cause);
    }
}
