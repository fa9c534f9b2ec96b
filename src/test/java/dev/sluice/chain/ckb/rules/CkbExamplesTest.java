package dev.sluice.chain.ckb.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.core.Reason;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CkbExamplesTest {
    @Test
    void eachExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(Validators.verdicts(Cases.submissionsIn(Path.of("examples", "ckb.jsonl")), Map.of()))
                .extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("quantum-3of5", null),
                        tuple("quantum-3of5-surplus-signature", Reason.SURPLUS_SIGNATURES),
                        tuple("quantum-3of5-missing-required-key", Reason.MISSING_REQUIRED_KEY),
                        tuple("quantum-1of1-bad-signature", Reason.INVALID_SIGNATURE),
                        tuple("secp256k1-single-key", null),
                        tuple("secp256k1-3of5", null));
    }

    @Test
    void soDoesEachWalletExample() {
        assertThat(Validators.verdicts(Cases.submissionsIn(Path.of("examples", "ckb-wallets.jsonl")), Map.of()))
                .extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("omnilock-ethereum", null), tuple("omnilock-bitcoin", null),
                        tuple("omnilock-3of5", null),
                        tuple("omnilock-ethereum-v27", Reason.MALFORMED_SIGNATURE),
                        tuple("omnilock-3of5-wrong-placeholder", Reason.INVALID_SIGNATURE),
                        tuple("anyone-can-pay-payment", null),
                        tuple("anyone-can-pay-below-minimum", Reason.SCRIPT_FAILED),
                        tuple("joyid", null), tuple("joyid-raw-challenge", Reason.INVALID_SIGNATURE));
    }
}
