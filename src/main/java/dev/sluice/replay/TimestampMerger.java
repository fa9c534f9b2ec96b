package dev.sluice.replay;

import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges partitions by timestamp, and says how long after the first record each one was sent. */
public final class TimestampMerger {
    /** A longer gap between timestamps is skipped, as it is a pause or a wrong clock. */
    private static final long LONGEST_STEP_MILLIS = Duration.ofHours(1).toMillis();

    public record Timed(RawRecord raw, long millisSinceStart) {}

    private record Head(RawRecord raw, PartitionReader track) {}

    private final PriorityQueue<Head> heads = new PriorityQueue<>(
            Comparator.comparingLong(head -> head.raw().timestamp()));
    private long clock = Long.MIN_VALUE / 2;
    private long elapsed;

    public TimestampMerger(List<PartitionReader> tracks) throws IOException {
        for (PartitionReader track : tracks) {
            refill(track);
        }
    }

    /** Null at the end. */
    public @Nullable Timed next() throws IOException {
        Head head = heads.poll();
        if (head == null) {
            return null;
        }
        refill(head.track());
        long step = head.raw().timestamp() - clock;
        if (Math.abs(step) > LONGEST_STEP_MILLIS) {
            clock = head.raw().timestamp();
        } else if (step > 0) {
            clock += step;
            elapsed += step;
        }
        return new Timed(head.raw(), elapsed);
    }

    private void refill(PartitionReader track) throws IOException {
        RecordWithVerdict next = track.next();
        if (next != null) {
            heads.add(new Head(next.raw(), track));
        }
    }
}
