package dev.sluice.replay;

import dev.sluice.record.RawRecord;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a topic that is wanted. Starts are included and ends are not.
 *
 * @param from by the records' timestamps, as is {@code to}
 * @param partitions empty for all
 */
public record Range(@Nullable Instant from, @Nullable Instant to, @Nullable Long fromOffset, @Nullable Long toOffset,
        List<Integer> partitions) {
    public static final Range ALL = new Range(null, null, null, null, List.of());

    public boolean covers(int partition) {
        return partitions.isEmpty() || partitions.contains(partition);
    }

    public OffsetSpan clip(OffsetSpan span) {
        return covers(span.partition())
                ? span.between(Math.max(span.from(), fromOffset == null ? 0 : fromOffset),
                        Math.min(span.to(), toOffset == null ? Long.MAX_VALUE : toOffset))
                : span.between(0, 0);
    }

    public boolean holds(RawRecord raw) {
        long offset = raw.source().offset();
        return (from == null || raw.timestamp() >= from.toEpochMilli())
                && (to == null || raw.timestamp() < to.toEpochMilli())
                && clip(new OffsetSpan(raw.source().partition(), offset, offset + 1)).size() > 0;
    }
}
