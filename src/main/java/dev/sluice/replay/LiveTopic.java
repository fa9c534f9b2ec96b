package dev.sluice.replay;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PartitionCursor;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a range on the raw topic. */
public final class LiveTopic {
    private static final String RETENTION = "removed by retention";
    /** Timestamps may be out of order. By default, a broker accepts none further ahead than this. */
    private static final Duration DISORDER = Duration.ofHours(1);

    private final Cluster cluster;
    private final Range range;
    private final Consumer<MissingRange> missing;
    private final VerdictFinder.Patience patience = new VerdictFinder.Patience();

    public LiveTopic(Cluster cluster, Range range, Consumer<MissingRange> missing) {
        this.cluster = cluster;
        this.range = range;
        this.missing = missing;
    }

    /** The offsets to read in each partition. They start before the oldest record if the range may have. */
    public List<OffsetSpan> spans() {
        int partitions = cluster.topics().requiredPartitions(Topic.RAW).size();
        if (range.partitions().stream().anyMatch(number -> number < 0 || number >= partitions)) {
            throw new PipelineException(cluster.name(Topic.RAW) + " has only the partitions 0 to " + (partitions - 1));
        }
        return IntStream.range(0, partitions).filter(range::covers).mapToObj(this::span).toList();
    }

    private OffsetSpan span(int partition) {
        try (var cursor = new PartitionCursor(cluster, Topic.RAW, partition, (_, _) -> {})) {
            long oldest = cursor.oldest();
            long from = range.from() == null ? oldest : cursor.offsetOf(range.from());
            // If no older record is left, retention may have removed records that were in the range.
            if (from == oldest && !range.equals(new Range(null, null, null, null, range.partitions()))) {
                from = 0;
            }
            long to = range.to() == null ? cursor.end() : cursor.offsetOf(range.to().plus(DISORDER));
            return range.clip(new OffsetSpan(partition, from, to));
        }
    }

    public PartitionReader track(OffsetSpan span, boolean withVerdicts) {
        return new PartitionReader() {
            private @Nullable PartitionCursor cursor;
            private @Nullable VerdictFinder verdicts;

            @Override
            public OffsetSpan span() {
                return span;
            }

            @Override
            public @Nullable RecordWithVerdict next() {
                if (cursor == null) {
                    cursor = open(span);
                }
                RawRecord raw = cursor.next();
                while (raw != null && !range.holds(raw)) {
                    raw = cursor.next();
                }
                if (raw != null && withVerdicts && verdicts == null) {
                    verdicts = new VerdictFinder(cluster, raw.source(), patience);
                }
                return raw == null
                        ? null
                        : new RecordWithVerdict(raw, verdicts == null ? null : verdicts.of(raw.source().offset()));
            }

            @Override
            public void close() {
                Optional.ofNullable(cursor).ifPresent(PartitionCursor::close);
                Optional.ofNullable(verdicts).ifPresent(VerdictFinder::close);
            }
        };
    }

    private PartitionCursor open(OffsetSpan span) {
        var cursor = new PartitionCursor(cluster, Topic.RAW, span.partition(),
                (from, to) -> missing.accept(new MissingRange(span.between(from, to),
                        RETENTION + (range.from() == null && range.to() == null
                                ? ""
                                : "; some may be outside the times asked for"))));
        cursor.seek(span.from());
        cursor.endAt(span.to());
        return cursor;
    }
}
