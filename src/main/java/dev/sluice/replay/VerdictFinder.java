package dev.sluice.replay;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PartitionCursor;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Finds the verdicts of one raw partition, in rising order of offsets, which is their order on each verdict topic. */
final class VerdictFinder implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(100);
    /** Below this distance, reading on is faster than searching. */
    private static final int NEAR = 2_000;

    /** How long one run waits, in all, for verdicts that are still on their way. */
    static final class Patience {
        private int pauses = 50;

        boolean waits() {
            if (pauses == 0) {
                return false;
            }
            pauses--;
            LockSupport.parkNanos(PAUSE.toNanos());
            return true;
        }
    }

    private final Source first;
    private final Patience patience;
    private final List<Side> sides = new ArrayList<>();

    VerdictFinder(Cluster cluster, Source first, Patience patience) {
        this.first = first;
        this.patience = patience;
        for (Topic topic : List.of(Topic.ACCEPTED, Topic.REJECTED)) {
            int partitions = cluster.topics().partitions(topic).size();
            if (partitions > 0) {
                sides.add(new Side(new PartitionCursor(cluster, topic, first.partition() % partitions, (_, _) -> {})));
            }
        }
        sides.forEach(Side::search);
    }

    /** Null if it has none yet, or retention has removed it. */
    @Nullable
    PublishedVerdict of(long offset) {
        while (true) {
            boolean overtaken = true;
            for (Side side : sides) {
                PublishedVerdict head = side.atOrAfter(offset);
                if (head != null && offsetOf(head) == offset) {
                    return head;
                }
                overtaken &= head != null;
            }
            if (overtaken || !patience.waits()) {
                return null;
            }
            sides.forEach(side -> side.cursor.extend());
        }
    }

    private static long offsetOf(PublishedVerdict answer) {
        return Objects.requireNonNull(answer.source()).offset();
    }

    @Override
    public void close() {
        sides.forEach(side -> side.cursor.close());
    }

    private final class Side {
        private final PartitionCursor cursor;
        private @Nullable PublishedVerdict head;

        Side(PartitionCursor cursor) {
            this.cursor = cursor;
        }

        /** Binary search, until the cursor is just before the first verdict wanted. */
        void search() {
            long end = cursor.end();
            long low = cursor.oldest();
            for (long high = end; high - low > NEAR;) {
                long middle = (low + high) / 2;
                cursor.seek(middle);
                cursor.endAt(high);
                PublishedVerdict found = next();
                if (found != null && offsetOf(found) < first.offset()) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            cursor.seek(low);
            cursor.endAt(end);
        }

        @Nullable
        PublishedVerdict atOrAfter(long offset) {
            while (head == null || offsetOf(head) < offset) {
                head = next();
                if (head == null) {
                    break;
                }
            }
            return head;
        }

        private @Nullable PublishedVerdict next() {
            for (RawRecord record = cursor.next(); record != null; record = cursor.next()) {
                Optional<PublishedVerdict> answer = VerdictDecoder.answer(record).filter(this::answersOurPartition);
                if (answer.isPresent()) {
                    return answer.get().withoutTx();
                }
            }
            return null;
        }

        private boolean answersOurPartition(PublishedVerdict answer) {
            Source source = answer.source();
            return source != null && source.partition() == first.partition() && source.topic().equals(first.topic());
        }
    }
}
