package dev.sluice.crypto.warmup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class VectorGateTest {
    @Test
    void aTrialThatRanOutOfMemoryIsMadeAgain() {
        var trials = new AtomicInteger();
        List<String> warnings = new ArrayList<>();
        var gate = new VectorGate("Ed25519", 1, () -> {
            if (trials.incrementAndGet() == 1) {
                throw new OutOfMemoryError();
            }
            return Outcome.FASTER;
        }, Runnable::run, warnings::add);

        assertThatThrownBy(() -> gate.admits(1)).isInstanceOf(OutOfMemoryError.class);
        assertThat(gate.state()).isEqualTo(VectorGate.State.COLD);
        assertThat(gate.admits(1_000)).isTrue();
        assertThat(warnings).isEmpty();
    }
}
