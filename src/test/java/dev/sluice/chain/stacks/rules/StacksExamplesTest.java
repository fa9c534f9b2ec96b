package dev.sluice.chain.stacks.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples were signed with the chain's own SDK, so they share no code with the judge or the generator. */
class StacksExamplesTest {
    private final List<Verdict> verdicts = Validators.verdicts(Cases.submissionsIn(Path.of("examples", "stacks.jsonl")),
            Map.of());

    @Test
    void eachExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(verdicts).extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("sponsored-2of3", null),
                        tuple("order-independent-extra-signature", null),
                        tuple("17of20", null),
                        tuple("multisig-surplus-signature", Reason.SURPLUS_SIGNATURES),
                        tuple("single-key-high-s", Reason.MALFORMED_SIGNATURE),
                        tuple("sponsor-fee-changed", Reason.INVALID_SIGNATURE));
    }

    @Test
    void theSponsoredExampleHasItsKnownIdAndAddresses() {
        Verdict verdict = verdicts.getFirst();
        assertThat(verdict.txId()).isEqualTo("00741dc4455643c391d4609a9adb09e6a6027d65e039eea57d2b1c64540bd0e8");
        assertThat(verdict.locks()).extracting(LockReport::address).containsExactly(
                "SM10MJBSKJSNFP7TJQCF5WJ2Z60QCSKTZSJA0CC6S", "SP2FBGSVF2Y5YS6RYRKJ99GA2DBZD9ZHXX8X53H48");
    }
}
