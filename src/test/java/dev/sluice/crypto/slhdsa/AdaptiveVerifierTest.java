package dev.sluice.crypto.slhdsa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import dev.sluice.crypto.warmup.TrialRunner;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AdaptiveVerifierTest {
    private static final SignedMessage SHA2 = SelfTest.samples(HashFamily.SHA2_SMALL).getFirst();
    private static final SignedMessage SHAKE = SelfTest.samples(HashFamily.SHAKE).getFirst();

    private final FakeVerifier vectors = new FakeVerifier("vectors", _ -> true);
    private final FakeVerifier reference = new FakeVerifier("reference", _ -> false);
    private final Queue<Runnable> background = new ArrayDeque<>();
    private final List<String> warnings = new ArrayList<>();
    private Function<HashFamily, Outcome> outcomes = _ -> Outcome.FASTER;
    private final SlhDsaVerifier verifier = new AdaptiveVerifier(vectors, reference,
            family -> () -> outcomes.apply(family), new TrialRunner(background::add, Duration.ZERO, warnings::add));

    @Test
    void lightUseStartsNoWarmUp() {
        use(AdaptiveVerifier.FIRST_TRIAL_AFTER - 1);
        assertThat(background).isEmpty();
        assertThat(vectors.seen).isEmpty();
        assertThat(verifier.description()).isEqualTo("reference (vectors once warm)");
    }

    @Test
    void enoughUseMovesOnlyThatFamilyToVectors() {
        use(AdaptiveVerifier.FIRST_TRIAL_AFTER);
        use(AdaptiveVerifier.FIRST_TRIAL_AFTER);
        assertThat(background).hasSize(1);
        assertThat(vectors.seen).isEmpty();
        finishTrials();
        assertThat(verifier.verify(List.of(SHAKE, SHA2, SHA2, SHAKE))).containsExactly(false, true, true, false);
        assertThat(verifier.description()).isEqualTo("vectors (still warming up)");
    }

    @Test
    void warmUpTriesEachFamilyOnce() {
        verifier.warmUp();
        verifier.warmUp();
        assertThat(background).hasSize(3);
        finishTrials();
        verifier.warmUp();
        assertThat(background).isEmpty();
        assertThat(verifier.description()).isEqualTo("vectors");
        assertThat(warnings).isEmpty();
    }

    @Test
    void slowVectorsAreReportedOnceAndTriedAgain() {
        outcomes = _ -> Outcome.SLOWER;
        useAndFinishTrials();
        assertThat(warnings).isEmpty();
        useAndFinishTrials();
        assertThat(vectors.seen).isEmpty();
        assertThat(warnings).containsExactly("SLH-DSA-SHA2-128 runs on reference: vectors are slower here");
        outcomes = _ -> Outcome.FASTER;
        useAndFinishTrials();
        assertThat(verifier.verify(List.of(SHA2))).containsExactly(true);
    }

    @Test
    void aFailedSelfTestIsFinalEvenAfterAPass() {
        useAndFinishTrials();
        outcomes = _ -> Outcome.WRONG;
        useAndFinishTrials();
        outcomes = _ -> Outcome.FASTER;
        useAndFinishTrials();
        assertThat(verifier.verify(List.of(SHA2))).containsExactly(false);
        assertThat(warnings).containsExactly("SLH-DSA-SHA2-128 runs on reference: vectors failed their self-test");
    }

    @Test
    void aTrialThatThrowsHasFailed() {
        outcomes = _ -> {
            throw new NoClassDefFoundError("IntVector");
        };
        useAndFinishTrials();
        assertThat(verifier.verify(List.of(SHA2))).containsExactly(false);
        assertThat(warnings).singleElement().asString().contains("failed their self-test", "IntVector");
    }

    @Test
    void theSelfTestCatchesVectorsThatAlwaysGiveOneAnswer() {
        assertThat(SelfTest.passes(vectors, HashFamily.SHA2_LARGE)).isFalse();
        assertThat(SelfTest.passes(reference, HashFamily.SHA2_LARGE)).isFalse();
        assertThat(SelfTest.passes(SlhDsaVerifier.reference(), HashFamily.SHA2_SMALL)).isTrue();
    }

    private void use(int signatures) {
        verifier.verify(Collections.nCopies(signatures, SHA2));
    }

    private void useAndFinishTrials() {
        use(10_000);
        finishTrials();
    }

    private void finishTrials() {
        while (!background.isEmpty()) {
            background.remove().run();
        }
    }
}
