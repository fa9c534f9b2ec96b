package dev.sluice.pipeline.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class NextCommitTest {
    private final NextCommit next = new NextCommit();

    private boolean waitsAt(long millis) {
        return next.waitsForVerdicts(Duration.ofMillis(50), millis * 1_000_000);
    }

    @Test
    void aCommitWaitsFromJustBeforeItIsDueForOneInterval() {
        assertThat(waitsAt(100)).as("before the first commit").isFalse();
        next.committed(0);

        assertThat(List.of(waitsAt(47), waitsAt(48), waitsAt(97), waitsAt(98))).containsExactly(false, true, true,
                false);
    }

    @Test
    void afterAnIdleTimeTheWaitCountsFromTheFirstRecord() {
        next.committed(0);

        assertThat(List.of(waitsAt(5_000), waitsAt(5_049), waitsAt(5_050))).containsExactly(true, true, false);
    }

    @Test
    void aBacklogCancelsTheWaitOfOneCommit() {
        next.committed(0);
        next.noteBacklog();
        assertThat(waitsAt(50)).isFalse();

        next.committed(60_000_000);
        assertThat(waitsAt(110)).isTrue();
    }
}
