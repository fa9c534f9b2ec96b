package dev.sluice.crypto.ed25519;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import dev.sluice.crypto.warmup.TrialRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AdaptiveVerifierTest {
    private static final Ed25519Verifier YES = new Always("vectors", true);
    private static final Ed25519Verifier NO = new Always("serial", false);
    private static final Ed25519Message SIGNED = new Forge(new Random(1)).any().signed();

    private final List<String> warnings = new ArrayList<>();
    private Outcome outcome = Outcome.FASTER;
    private final Ed25519Verifier verifier = new AdaptiveVerifier(YES, NO, () -> outcome,
            new TrialRunner(Runnable::run, Duration.ZERO, warnings::add));

    @Test
    void onlyEnoughUseMovesBatchesToVectors() {
        assertThat(use(AdaptiveVerifier.FIRST_TRIAL_AFTER - 1)).containsOnly(false);
        assertThat(verifier.description()).isEqualTo("serial (vectors once warm)");
        assertThat(use(AdaptiveVerifier.SMALLEST_BATCH)).containsOnly(true);
        assertThat(verifier.description()).isEqualTo("vectors");
    }

    @Test
    void aTinyBatchStaysSerial() {
        verifier.warmUp();
        assertThat(use(AdaptiveVerifier.SMALLEST_BATCH - 1)).containsOnly(false);
        assertThat(use(AdaptiveVerifier.SMALLEST_BATCH)).containsOnly(true);
    }

    @Test
    void wrongVectorsNeverServe() {
        outcome = Outcome.WRONG;
        assertThat(use(10_000)).containsOnly(false);
        assertThat(warnings).containsExactly("Ed25519 runs on serial: vectors failed their self-test");
    }

    @Test
    void theSelfTestCatchesAVerifierThatAlwaysGivesOneAnswer() {
        assertThat(SelfTest.passes(YES)).isFalse();
        assertThat(SelfTest.passes(NO)).isFalse();
        assertThat(SelfTest.passes(Ed25519Verifier.vectors())).isTrue();
    }

    private boolean[] use(int signatures) {
        return verifier.verify(Collections.nCopies(signatures, SIGNED));
    }

    private record Always(String description, boolean answer) implements Ed25519Verifier {
        @Override
        public boolean[] verify(List<Ed25519Message> batch) {
            boolean[] valid = new boolean[batch.size()];
            Arrays.fill(valid, answer);
            return valid;
        }
    }
}
