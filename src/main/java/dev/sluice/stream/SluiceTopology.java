package dev.sluice.stream;

import dev.sluice.config.Settings;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** The wiring: raw records are batched, judged and routed. {@code topology/README.md} draws it. */
public final class SluiceTopology {
    private static final String JUDGE = "judge";
    // By default Kafka refuses a record that is more than an hour ahead of the broker's clock.
    private static final Duration FURTHEST_AHEAD = Duration.ofMinutes(30);

    private SluiceTopology() {}

    /** {@code observer} sees each batch before its commit, so it sees one again after a failure. */
    public static Topology build(Settings settings, Validator validator, Consumer<List<Verdict>> observer) {
        var topology = new Topology()
                .addSource(AutoOffsetReset.earliest(), Topic.RAW.label(), (record, _) -> writableTimestamp(record),
                        new ByteArrayDeserializer(), new ByteArrayDeserializer(), Topic.RAW.in(settings))
                .addProcessor(JUDGE, () -> new JudgingProcessor(settings, validator, observer), Topic.RAW.label())
                .addStateStore(PendingBatch.store(), JUDGE);
        for (Topic sink : List.of(Topic.ACCEPTED, Topic.REJECTED)) {
            topology.<byte[], Outgoing>addSink(sink.label(), sink.in(settings), new ByteArraySerializer(),
                    (_, verdict) -> verdict.value().toArray(),
                    new SourcePartitioner(), JUDGE);
        }
        return topology;
    }

    /** A verdict goes to the partition that matches its source's, which keeps the order that relays chose. */
    private static final class SourcePartitioner implements StreamPartitioner<byte[], Outgoing> {
        @Override
        @SuppressWarnings("removal") // It is still the interface's one abstract method.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, Outgoing verdict, int partitions) {
            return Optional.of(Set.of(verdict.sourcePartition() % partitions));
        }
    }

    /** The record's own time, unless Streams would skip the record for it or a broker refuse its verdict. */
    private static long writableTimestamp(ConsumerRecord<Object, Object> record) {
        long now = System.currentTimeMillis();
        return record.timestamp() < 0 || record.timestamp() > now + FURTHEST_AHEAD.toMillis()
                ? now
                : record.timestamp();
    }
}
