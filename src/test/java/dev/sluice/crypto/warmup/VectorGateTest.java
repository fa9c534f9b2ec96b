package dev.sluice.crypto.warmup;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class VectorGateTest {
    @Test
    void aTrialThatRanOutOfMemoryIsMadeAgain() {
        var trials = new AtomicInteger();
        List<String> warnings = new ArrayList<>();
        var gate = new VectorGate("Ed25519", () -> "Bouncy Castle", 1, () -> {
            if (trials.incrementAndGet() == 1) {
                throw new OutOfMemoryError();
            }
            return Outcome.FASTER;
        }, new TrialRunner(Runnable::run, Duration.ZERO, warnings::add));

        assertThatThrownBy(() -> gate.admits(1)).isInstanceOf(OutOfMemoryError.class);
        assertThat(gate.state()).isEqualTo(VectorGate.State.COLD);
        assertThat(gate.admits(1_000)).isTrue();
        assertThat(warnings).isEmpty();
    }

    @Test
    void aBacklogWaitsForTheFirstTrialAndOtherCallersDoNot() {
        var outcome = new CompletableFuture<Outcome>();
        var gate = new VectorGate("Ed25519", () -> "Bouncy Castle", 10, outcome::join,
                new TrialRunner(TrialRunner.BACKGROUND.executor(), Duration.ofMinutes(1), _ -> {}));

        assertThat(gate.admitsBacklog(9)).as("before any trial").isFalse();
        assertThat(gate.admits(1)).as("during the trial").isFalse();
        var _ = outcome.completeOnTimeout(Outcome.FASTER, 50, MILLISECONDS);
        assertThat(gate.admitsBacklog(9)).isTrue();
    }

    @Test
    void aBacklogGoesOnWithoutATrialThatNeverEnds() {
        var gate = new VectorGate("Ed25519", () -> "Bouncy Castle", 1, () -> Outcome.FASTER,
                new TrialRunner(_ -> {}, Duration.ofMillis(20), _ -> {}));

        assertThat(gate.admitsBacklog(1)).isFalse();
    }
}
