package dev.sluice.stream;

import dev.sluice.config.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Branched;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** The wiring: raw records are judged and routed, and their claims compared. {@code topology/README.md} draws it. */
public final class SluiceTopology {
    // By default Kafka refuses a record that is more than an hour ahead of the broker's clock.
    private static final Duration FURTHEST_AHEAD = Duration.ofMinutes(30);

    private SluiceTopology() {}

    public static Topology build(Settings settings, Judging judging) {
        var builder = new StreamsBuilder()
                .addStateStore(PendingBatch.store())
                .addStateStore(StoredRecall.REPEATS.builder())
                .addStateStore(StoredRecall.CLAIMS.builder());
        Consumed<byte[], byte[]> raw = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withName(Topic.RAW.label())
                .withOffsetResetPolicy(AutoOffsetReset.earliest())
                .withTimestampExtractor((record, _) -> writableTimestamp(record));
        builder.stream(Topic.RAW.in(settings), raw)
                .process(() -> new JudgingProcessor(settings, judging), Named.as("judge"), PendingBatch.STORE,
                        StoredRecall.REPEATS.store())
                .split(Named.as("route"))
                .branch((_, out) -> out.towards() == Topic.ACCEPTED, verdictsTo(Topic.ACCEPTED, settings))
                .branch((_, out) -> out.towards() == Topic.REJECTED, verdictsTo(Topic.REJECTED, settings))
                .defaultBranch(Branched.withConsumer(claims -> findConflicts(claims, settings), "-claims"));
        return builder.build();
    }

    private static Branched<byte[], Outgoing> verdictsTo(Topic topic, Settings settings) {
        Serde<Outgoing> values = Serdes.serdeFrom((_, verdict) -> verdict.value(),
                (_, value) -> new Outgoing(topic, 0, value));
        return Branched.withConsumer(verdicts -> verdicts.to(topic.in(settings),
                Produced.with(Serdes.ByteArray(), values, new SourcePartitioner()).withName(topic.label())),
                "-" + topic.label());
    }

    /** Claims travel a batch to a record and take a lookup each, so one partition keeps up with all the others. */
    private static void findConflicts(KStream<byte[], Outgoing> claims, Settings settings) {
        claims.mapValues(Outgoing::value, Named.as("claims-bytes"))
                .repartition(Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withName("claims")
                        .withNumberOfPartitions(1))
                .process(() -> new ConflictProcessor(settings), Named.as("find-conflicts"), StoredRecall.CLAIMS.store())
                .to(Topic.CONFLICTS.in(settings),
                        Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(Topic.CONFLICTS.label()));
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
