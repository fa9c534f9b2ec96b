package dev.sluice.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Reason;
import dev.sluice.testing.Samples;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
class TrafficTest {
    private static final Set<String> CKB = Set.of("ckb");

    @Test
    void aSampleDependsOnlyOnSeedAndIndex() {
        Traffic traffic = new Traffic(1, new Mix(CKB, 0.5, Set.of()));

        assertThat(LongStream.range(0, 8).parallel().mapToObj(traffic::sample).toList())
                .isEqualTo(Samples.of("ckb").subList(0, 8));
        assertThat(new Traffic(2, new Mix(CKB, 0.5, Set.of())).sample(0).submission().tx())
                .isNotEqualTo(traffic.sample(0).submission().tx());
    }

    @Test
    void surplusAndMissingRequiredKeyComeFirst() {
        assertThat(Samples.of("ckb").subList(0, 4)).extracting(Sample::expected)
                .containsExactly(null, Reason.SURPLUS_SIGNATURES, null, Reason.MISSING_REQUIRED_KEY);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.3, 3", "1, 10"})
    void theRateAndTheChoiceOfFaultsAreKept(double rate, int faultyOfTen) {
        Traffic traffic = new Traffic(3, new Mix(CKB, rate, Set.of(Reason.DUPLICATE_SIGNER)));

        assertThat(LongStream.range(0, 10).mapToObj(traffic::sample).map(Sample::expected).filter(Objects::nonNull))
                .containsExactlyElementsOf(Collections.nCopies(faultyOfTen, Reason.DUPLICATE_SIGNER));
    }

    @Test
    void theLastIndexHasASampleAndANegativeOneHasNone() {
        Traffic traffic = new Traffic(3, new Mix(CKB, 1, Set.of(Reason.DUPLICATE_SIGNER)));

        assertThat(traffic.sample(Long.MAX_VALUE).expected()).isEqualTo(Reason.DUPLICATE_SIGNER);
        assertThatThrownBy(() -> traffic.sample(-1)).hasMessageContaining("not -1");
    }

    @Test
    void anImpossibleMixIsRefusedWithItsCause() {
        assertThatThrownBy(() -> new Mix(Set.of("doge"), 0, Set.of())).isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("'doge'", "ckb");
        assertThatThrownBy(() -> new Mix(CKB, 0.1, Set.of(Reason.WRONG_NETWORK)))
                .hasMessageContainingAll("can't make [WRONG_NETWORK]", "SURPLUS_SIGNATURES");
        for (double rate : new double[]{-0.1, 1.5, Double.NaN}) {
            assertThatThrownBy(() -> new Mix(CKB, rate, Set.of())).hasMessageContaining("from 0 to 1, not " + rate);
        }
    }
}
