package dev.sluice.chain.accumulate.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples were signed with the chain's own SDK, so they share no code with the judge or the generator. */
class AccumulateExamplesTest {
    private final List<Verdict> verdicts = Validators
            .verdicts(Cases.submissionsIn(Path.of("examples", "accumulate.jsonl")), Map.of());

    @Test
    void eachExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(verdicts).extracting(Validators::reason).containsExactly(null, null, null, null, null, null,
                Reason.INVALID_SIGNATURE, Reason.LOCK_MISMATCH, Reason.INSUFFICIENT_PRIORITY);
    }

    @Test
    void theFirstHasItsKnownId() {
        assertThat(verdicts.getFirst().txId())
                .isEqualTo("11ce281f11534f89300997402a8f771add9f3813a326523ab39b99db73cf3e85");
    }
}
