package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RefusalHeader;
import dev.sluice.record.registry.FramedSubmission;
import dev.sluice.record.registry.RegistryException;
import dev.sluice.record.registry.SchemaId;
import dev.sluice.record.registry.SchemaRegistry;
import dev.sluice.record.registry.WriterSchema;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
/**
 * Prepares one consumer's input records for the topology. Submissions in Confluent's wire format become single-object
 * Avro, so that no store or later topic depends on the registry. A record too large for the stores is refused.
 */
final class InputConverter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(InputConverter.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    private static final int CONCURRENT_LOOKUPS = 4;

    /** An unknown id may be registered later, so the answers hold only for the records that were there before. */
    private record Lookups(long lastOffset, Map<SchemaId, Future<WriterSchema>> answers) {}

    private final Set<String> topics;
    private final int maxValueBytes;
    private final @Nullable SchemaRegistry registry;
    private final ExecutorService pool = Executors.newFixedThreadPool(CONCURRENT_LOOKUPS, Thread.ofVirtual().factory());
    private final Map<TopicPartition, Lookups> lookups = new HashMap<>();
    private final AtomicBoolean outage = new AtomicBoolean();

    InputConverter(Settings settings, int maxValueBytes) {
        this.topics = KafkaRecords.inputTopics(settings);
        this.maxValueBytes = maxValueBytes;
        this.registry = SchemaRegistry.of(settings);
    }

    /** The first of the records, up to one whose schema is being looked up. It never waits for the registry. */
    List<ConsumerRecord<byte[], byte[]>> convert(TopicPartition partition,
            List<ConsumerRecord<byte[], byte[]>> records) {
        if (!topics.contains(partition.topic())) {
            return records;
        }
        List<ConsumerRecord<byte[], byte[]>> ready = new ArrayList<>(records.size());
        for (ConsumerRecord<byte[], byte[]> record : records) {
            FramedSubmission framed = registry == null ? null : FramedSubmission.of(KafkaRecords.raw(record));
            if (framed == null) {
                ready.add(bounded(record));
                continue;
            }
            WriterSchema writer = known(framed.id(), partition, record.offset());
            if (writer == null) {
                lookUp(partition, records.subList(ready.size(), records.size()));
                break;
            }
            ready.add(bounded(rebuilt(record, framed.convert(KafkaRecords.raw(record), writer))));
        }
        return ready;
    }

    /** Whether the partition's next record still waits for the registry. */
    boolean isWaiting(TopicPartition partition) {
        Lookups started = lookups.get(partition);
        return started != null && !started.answers().values().stream().allMatch(Future::isDone);
    }

    private @Nullable WriterSchema known(SchemaId id, TopicPartition partition, long offset) {
        Lookups started = lookups.get(partition);
        Future<WriterSchema> answer = started == null || offset > started.lastOffset()
                ? null
                : started.answers().get(id);
        return answer != null && answer.state() == Future.State.SUCCESS
                ? answer.resultNow()
                : Objects.requireNonNull(registry).cached(id);
    }

    private void lookUp(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
        if (isWaiting(partition)) {
            return;
        }
        Map<SchemaId, Future<WriterSchema>> answers = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            FramedSubmission framed = FramedSubmission.of(KafkaRecords.raw(record));
            if (framed != null) {
                answers.computeIfAbsent(framed.id(), id -> pool.submit(() -> lookUpUntilAnswered(id)));
            }
        }
        lookups.put(partition, new Lookups(records.getLast().offset(), answers));
    }

    private WriterSchema lookUpUntilAnswered(SchemaId id) throws InterruptedException {
        while (true) {
            try {
                WriterSchema answer = Objects.requireNonNull(registry).lookUp(id);
                if (outage.getAndSet(false)) {
                    LOG.info("The Schema Registry answers again");
                }
                return answer;
            } catch (RegistryException e) {
                if (!pool.isShutdown() && !outage.getAndSet(true)) {
                    LOG.warn("Records wait, and none is rejected: {}", e.getMessage());
                }
                Thread.sleep(RETRY_PAUSE);
            }
        }
    }

    private ConsumerRecord<byte[], byte[]> bounded(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null || record.value().length <= maxValueBytes) {
            return record;
        }
        RawRecord raw = KafkaRecords.raw(record);
        Rejection refusal = Rejection.of(Reason.LIMIT_EXCEEDED, "the submission has " + record.value().length
                + " bytes, the changelogs' max.message.bytes leaves room for " + maxValueBytes);
        List<RawRecord.Header> headers = new ArrayList<>(raw.headers());
        headers.addFirst(new RawRecord.Header(RefusalHeader.NAME, Bytes.wrap(RefusalHeader.value(refusal))));
        return rebuilt(record, new RawRecord(raw.source(), raw.timestamp(), raw.key(), headers, null));
    }

    private static ConsumerRecord<byte[], byte[]> rebuilt(ConsumerRecord<byte[], byte[]> record, RawRecord raw) {
        var headers = new RecordHeaders();
        raw.headers().forEach(header -> headers.add(header.name(), KafkaRecords.array(header.value())));
        return new ConsumerRecord<>(record.topic(), record.partition(), record.offset(), record.timestamp(),
                record.timestampType(), record.serializedKeySize(), record.serializedValueSize(), record.key(),
                KafkaRecords.array(raw.value()), headers, record.leaderEpoch());
    }

    @Override
    public void close() {
        pool.shutdownNow();
        if (registry != null) {
            registry.close();
        }
    }
}
