package dev.sluice.chain.bitcoin.rules;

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

class BitcoinExamplesTest {
    @Test
    void eachBitcoinExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(verdicts("bitcoin.jsonl")).extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("p2sh-2of3-and-p2wpkh", null), tuple("taproot-key-path", null),
                        tuple("p2wsh-2of3", null),
                        tuple("p2wsh-surplus-signature", Reason.SURPLUS_SIGNATURES),
                        tuple("p2sh-signatures-out-of-order", Reason.SIGNATURE_OUT_OF_ORDER),
                        tuple("tapscript-one-key-signs-twice", Reason.DUPLICATE_SIGNER),
                        tuple("p2pkh-high-s", Reason.MALFORMED_SIGNATURE));
    }

    @Test
    void eachBsvExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(verdicts("bsv.jsonl")).extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("p2pkh-extended-format", null), tuple("p2pkh-atomic-beef", null),
                        tuple("multisig-2of3", null), tuple("surplus-signature-version-1", Reason.SURPLUS_SIGNATURES),
                        tuple("surplus-signature-version-2", null),
                        tuple("p2pkh-without-forkid", Reason.MALFORMED_SIGNATURE));
    }

    private static List<Verdict> verdicts(String file) {
        return Validators.verdicts(Cases.submissionsIn(Path.of("examples", file)), Map.of());
    }
}
