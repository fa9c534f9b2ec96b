package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.Topic;
import dev.sluice.pipeline.batch.PendingRecords;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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
import org.jspecify.annotations.Nullable;

/** The wiring: raw records are validated and routed, and their claims compared. {@code topology/README.md} draws it. */
final class SluiceTopology {
    // By default Kafka refuses a record that is more than an hour ahead of the broker's clock.
    private static final Duration FURTHEST_AHEAD = Duration.ofMinutes(30);

    private final Settings settings;
    private final TopologyNames names;

    private SluiceTopology(Settings settings, TopologyNames names) {
        this.settings = settings;
        this.names = names;
    }

    static Topology build(Settings settings, ValidationContext validation, @Nullable InboxContext inbox) {
        var builder = new StreamsBuilder();
        addTo(builder, settings, TopologyNames.STANDALONE, () -> validation);
        if (inbox != null) {
            // Added last, so that the other tasks have the same ids with and without it.
            new SluiceTopology(settings, TopologyNames.STANDALONE).addInbox(builder, inbox);
        }
        return builder.build();
    }

    /** {@code validation} is asked again for each task that starts. */
    static void addTo(StreamsBuilder builder, Settings settings, TopologyNames names,
            Supplier<ValidationContext> validation) {
        new SluiceTopology(settings, names).addTo(builder, validation);
    }

    private void addTo(StreamsBuilder builder, Supplier<ValidationContext> validation) {
        Map<String, String> changelogs = KafkaDefaults.changelogs(settings);
        builder.addStateStore(PendingRecords.store(names.of(PendingRecords.STORE), changelogs))
                .addStateStore(StoredWindow.REPEATS.builder(names, changelogs))
                .addStateStore(StoredWindow.CLAIMS.builder(names, changelogs));

        stream(builder, Topic.RAW)
                .process(() -> new ValidationProcessor(settings, names, validation.get()), named("judge"),
                        names.of(PendingRecords.STORE), names.of(StoredWindow.REPEATS.store()))
                .split(named("route"))
                .branch((_, out) -> out.towards() == Topic.ACCEPTED, verdictsTo(Topic.ACCEPTED))
                .branch((_, out) -> out.towards() == Topic.REJECTED, verdictsTo(Topic.REJECTED))
                .defaultBranch(Branched.withConsumer(this::findConflicts, "-claims"));
    }

    private void addInbox(StreamsBuilder builder, InboxContext inbox) {
        builder.addStateStore(WaitingRecords.store(KafkaDefaults.changelogs(settings)));
        stream(builder, Topic.INBOX)
                .process(() -> new InboxProcessor(settings, inbox), named("resolve"), WaitingRecords.STORE)
                .to(Topic.RAW.in(settings), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName("resolved"));
    }

    private KStream<byte[], byte[]> stream(StreamsBuilder builder, Topic topic) {
        return builder.stream(topic.in(settings), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withName(names.of(topic.label()))
                .withOffsetResetPolicy(AutoOffsetReset.earliest())
                .withTimestampExtractor((record, _) -> writableTimestamp(record)));
    }

    private Branched<byte[], RoutedRecord> verdictsTo(Topic topic) {
        Serde<RoutedRecord> values = Serdes.serdeFrom((_, verdict) -> verdict.value(),
                (_, value) -> new RoutedRecord(topic, 0, value));
        return Branched.withConsumer(verdicts -> verdicts.to(topic.in(settings),
                Produced.with(Serdes.ByteArray(), values, new SourcePartitioner()).withName(names.of(topic.label()))),
                "-" + topic.label());
    }

    /** Claims travel a batch to a record and take a lookup each, so one partition keeps up with all the others. */
    private void findConflicts(KStream<byte[], RoutedRecord> claims) {
        claims.mapValues(RoutedRecord::value, named("claims-bytes"))
                .repartition(Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withName(names.claims())
                        .withNumberOfPartitions(1))
                .process(() -> new ConflictProcessor(settings, names), named("find-conflicts"),
                        names.of(StoredWindow.CLAIMS.store()))
                .to(Topic.CONFLICTS.in(settings), Produced.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withName(names.of(Topic.CONFLICTS.label())));
    }

    private Named named(String node) {
        return Named.as(names.of(node));
    }

    /** A verdict goes to the partition that matches its source's, which keeps the order that relays chose. */
    private static final class SourcePartitioner implements StreamPartitioner<byte[], RoutedRecord> {
        @Override
        @SuppressWarnings("removal") // It is still the interface's one abstract method.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, RoutedRecord verdict, int partitions) {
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
