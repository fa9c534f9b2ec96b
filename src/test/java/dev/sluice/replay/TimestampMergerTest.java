package dev.sluice.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimestampMergerTest {
    private static PartitionReader track(int partition, long... timestamps) {
        return new PartitionReader() {
            private int next;

            @Override
            public OffsetSpan span() {
                return new OffsetSpan(partition, 0, timestamps.length);
            }

            @Override
            public RecordWithVerdict next() {
                return next == timestamps.length
                        ? null
                        : new RecordWithVerdict(
                                new RawRecord(new Source("raw", partition, next), timestamps[next++], null,
                                        List.of(), null),
                                null);
            }

            @Override
            public void close() {}
        };
    }

    @Test
    void mergesByTimeAndPassesOverAStrayTimestamp() throws IOException {
        long day = 86_400_000;
        var pacer = new TimestampMerger(
                List.of(track(0, day, day + 300, 0, day + 500, day + 900), track(1, day + 100, day + 50)));
        List<String> order = new ArrayList<>();
        for (TimestampMerger.Timed next = pacer.next(); next != null; next = pacer.next()) {
            order.add(next.raw().source() + "=" + next.millisSinceStart());
        }

        assertThat(order).containsExactly("raw/0@0=0", "raw/1@0=100", "raw/1@1=100", "raw/0@1=300", "raw/0@2=300",
                "raw/0@3=300", "raw/0@4=700");
    }
}
