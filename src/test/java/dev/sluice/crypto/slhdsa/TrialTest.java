package dev.sluice.crypto.slhdsa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.slhdsa.Trial.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on a made-up clock. */
class TrialTest {
    private static final long MILLISECOND = 1_000_000;
    private static final List<SignedMessage> SAMPLES = SelfTest.samples(HashFamily.SHA2_LARGE);

    private long now;
    private LongSupplier vectorMillis = () -> 1;
    private LongSupplier referenceMillis = () -> 5;
    private Predicate<SignedMessage> vectorRule = TrialTest::isSample;

    private final Trial trial = new Trial(HashFamily.SHA2_LARGE,
            new FakeVerifier("vectors", signed -> {
                now += vectorMillis.getAsLong() * MILLISECOND;
                return vectorRule.test(signed);
            }),
            new FakeVerifier("reference", signed -> {
                now += referenceMillis.getAsLong() * MILLISECOND;
                return isSample(signed);
            }),
            () -> now, nanos -> now += nanos);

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

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void catchesVectorsThatAlwaysGiveOneAnswer(boolean answer) {
        vectorRule = _ -> answer;
        assertThat(trial.run()).isEqualTo(Outcome.WRONG);
    }

    @Test
    void catchesVectorsThatGoWrongOnceCompiled() {
        vectorMillis = () -> now < 5000 * MILLISECOND ? 20 : 1;
        vectorRule = signed -> isSample(signed) || now >= 5000 * MILLISECOND;
        assertThat(trial.run()).isEqualTo(Outcome.WRONG);
    }

    private static boolean isSample(SignedMessage signed) {
        return SAMPLES.stream().anyMatch(sample -> Arrays.equals(sample.signature(), signed.signature()));
    }
}
