package dev.sluice.chain.oasis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples were signed with the chain's own SDK, so they share no code with the judge or the generator. */
class OasisExamplesTest {
    private final List<Verdict> verdicts = Validators.verdicts(Cases.submissionsIn(Path.of("examples", "oasis.jsonl")),
            Map.of());

    @Test
    void eachExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(verdicts).extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("transfer", null),
                        tuple("register-entity", null),
                        tuple("register-node", null),
                        tuple("vrf-proof-without-its-key", null),
                        tuple("node-tls-key-did-not-sign", Reason.MISSING_REQUIRED_KEY),
                        tuple("node-signed-by-a-stranger-too", Reason.SURPLUS_SIGNATURES),
                        tuple("signed-for-testnet", Reason.INVALID_SIGNATURE),
                        tuple("signed-by-a-test-key", Reason.FORBIDDEN_KEY));
    }

    @Test
    void theTransferHasItsKnownIdAndAddress() {
        Verdict verdict = verdicts.getFirst();
        assertThat(verdict.txId()).isEqualTo("f15edfdabae698a9728d1a740af685105e3c5011afa53dbb5256a04a735c333d");
        assertThat(verdict.locks().getFirst().address()).isEqualTo("oasis1qzxyklmtc8ptqc3ehdxpgadfpprq0qvn2y32efuh");
    }
}
