package dev.sluice.chain.bitcoin.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Verdict;
import dev.sluice.testing.Samples;
import dev.sluice.testing.Validators;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Sample;
import dev.sluice.traffic.Traffic;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitcoinGeneratorTest {
    /** Enough for each fault to meet each kind of lock. */
    @ParameterizedTest
    @ValueSource(strings = {"bitcoin", "bsv"})
    void aFaultGetsItsReasonUnderEveryLock(String chain) {
        Traffic traffic = new Traffic(7, new Mix(Set.of(chain), 0.8, Set.of()));

        for (int index = 0; index < 600; index++) {
            Sample sample = traffic.sample(index);
            Verdict verdict = Validators.verdict(sample.submission());
            assertThat(Validators.reason(verdict)).as("%s", verdict).isEqualTo(sample.expected());
        }
    }

    @Test
    void someBsvTransactionsCarryTheirSpentOutputs() {
        assertThat(Samples.good("bsv")).extracting(good -> good.spent().isEmpty()).contains(true, false);
    }
}
