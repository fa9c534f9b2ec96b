package dev.sluice.crypto.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

/** Runs on a made-up clock. */
class SpeedTrialTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;
    private LongSupplier vectorMillis = () -> 1;
    private LongSupplier referenceMillis = () -> 5;
    private BooleanSupplier vectorsAreRight = () -> true;

    private final SpeedTrial<String> trial = new SpeedTrial<>(() -> List.of("small", "large"),
            _ -> pass(vectorMillis.getAsLong() * MILLISECOND), _ -> pass(referenceMillis.getAsLong() * MILLISECOND),
            () -> vectorsAreRight.getAsBoolean(), () -> now, this::pass);

    @Test
    void waitsForTheCompiler() {
        vectorMillis = () -> now < 5000 * MILLISECOND ? 200 : 1;
        assertThat(trial.run()).isEqualTo(Outcome.FASTER);
    }

    @Test
    void givesUpOnSlowVectorsAndWinsOnceTheMachineIsQuiet() {
        vectorMillis = () -> 50;
        assertThat(trial.run()).isEqualTo(Outcome.SLOWER);
        vectorMillis = () -> 1;
        assertThat(trial.run()).isEqualTo(Outcome.FASTER);
    }

    @Test
    void takesBackAWinOverAHinderedReference() {
        vectorMillis = () -> 10;
        referenceMillis = () -> 50;
        assertThat(trial.run()).isEqualTo(Outcome.FASTER);
        referenceMillis = () -> 5;
        assertThat(trial.run()).isEqualTo(Outcome.SLOWER);
    }

    @Test
    void aBusySpellDoesNotUndoAWin() {
        assertThat(trial.run()).isEqualTo(Outcome.FASTER);
        vectorMillis = () -> 50;
        assertThat(trial.run()).isEqualTo(Outcome.FASTER);
    }

    @Test
    void catchesVectorsThatGoWrongOnceCompiled() {
        vectorMillis = () -> now < 5000 * MILLISECOND ? 20 : 1;
        vectorsAreRight = () -> now < 5000 * MILLISECOND;
        assertThat(trial.run()).isEqualTo(Outcome.WRONG);
    }

    private void pass(long nanos) {
        now += nanos;
    }
}
