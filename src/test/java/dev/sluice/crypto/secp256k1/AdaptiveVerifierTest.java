package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.warmup.SpeedTrial.Outcome;
import dev.sluice.crypto.warmup.TrialRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdaptiveVerifierTest {
    private static final OperationVerifier LIBRARY = OperationVerifier.oneByOne(Secp256k1.fast());

    private final List<Integer> batches = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Secp256k1Operation> calls = Stream.generate(new Forge(new Random(8))::any).limit(4L * LANES + 1)
            .toList();

    @Test
    void vectorsServeOnlyAfterEnoughUseAndOnlyWhereTheyAreFull() {
        OperationVerifier verifier = adaptive(Outcome.FASTER);
        assertThat(verifier.gainsFromBatches()).isFalse();
        assertThat(verifier.verify(calls)).isEqualTo(LIBRARY.verify(calls));
        assertThat(batches).isEmpty();

        use(verifier);

        assertThat(verifier.gainsFromBatches()).isTrue();
        assertThat(verifier.verify(calls)).isEqualTo(LIBRARY.verify(calls));
        verifier.verify(calls.subList(0, AdaptiveVerifier.SMALLEST_BATCH - 1));
        assertThat(batches).containsExactly(4 * LANES);
    }

    @Test
    void vectorsThatAreWrongOrSlowerNeverServe() {
        for (Outcome outcome : List.of(Outcome.SLOWER, Outcome.WRONG)) {
            OperationVerifier verifier = adaptive(outcome);
            use(verifier);

            assertThat(verifier.gainsFromBatches()).isFalse();
            assertThat(verifier.verify(calls)).isEqualTo(LIBRARY.verify(calls));
        }
        assertThat(batches).isEmpty();
        assertThat(warnings).containsExactly("secp256k1 runs on libsecp256k1: vectors failed their self-test");
    }

    @Test
    void theSelfTestPassesRightAnswersAlone() {
        assertThat(SelfTest.passes(LIBRARY)).isTrue();
        assertThat(SelfTest.passes(OperationVerifier.vectors())).isTrue();
        for (boolean always : new boolean[]{true, false}) {
            assertThat(SelfTest.passes(new Watched(valid -> {
                Arrays.fill(valid, always);
                return valid;
            }))).isFalse();
        }
    }

    private OperationVerifier adaptive(Outcome outcome) {
        return new AdaptiveVerifier(new Watched(valid -> valid), () -> outcome,
                new TrialRunner(Runnable::run, Duration.ZERO, warnings::add));
    }

    private static void use(OperationVerifier verifier) {
        for (int i = 0; i < AdaptiveVerifier.FIRST_TRIAL_AFTER; i++) {
            verifier.gainsFromBatches();
        }
    }

    private final class Watched implements OperationVerifier {
        private final UnaryOperator<boolean[]> tampering;

        Watched(UnaryOperator<boolean[]> tampering) {
            this.tampering = tampering;
        }

        @Override
        public boolean[] verify(List<Secp256k1Operation> batch) {
            batches.add(batch.size());
            return tampering.apply(LIBRARY.verify(batch));
        }

        @Override
        public Secp256k1 serial() {
            return LIBRARY.serial();
        }

        @Override
        public boolean gainsFromBatches() {
            return true;
        }

        @Override
        public String description() {
            return "watched";
        }
    }
}
