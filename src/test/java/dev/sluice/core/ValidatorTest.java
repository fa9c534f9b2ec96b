package dev.sluice.core;

import static dev.sluice.testing.ScriptedChain.submission;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Sluice;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.testing.Samples;
import dev.sluice.testing.ScriptedChain;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidatorTest {
    private final ScriptedChain chain = new ScriptedChain();

    private List<Verdict> judge(Map<String, String> settings, int threads, List<? extends Received> batch) {
        try (Validator validator = chain.validator(settings, threads)) {
            return validator.validate(batch);
        }
    }

    private static List<Reason> reasons(List<Verdict> verdicts) {
        return verdicts.stream().map(verdict -> verdict.isAccepted() ? null : verdict.rejection().reason()).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFaultInAnyStepCostsOnlyItsOwnRecord(int threads) {
        List<Submission> batch = IntStream.range(0, 7).mapToObj(fate -> submission(fate, fate)).toList();

        assertThat(reasons(judge(Map.of(), threads, batch))).containsExactly(null, Reason.SURPLUS_SIGNATURES, null,
                Reason.INVALID_SIGNATURE, Reason.INTERNAL_ERROR, Reason.INTERNAL_ERROR, Reason.INTERNAL_ERROR);
    }

    @Test
    void theSignaturesOfABatchAreVerifiedTogetherAndSharedAmongThreads() {
        judge(Map.of(), 2, IntStream.range(0, 100).mapToObj(i -> submission(ScriptedChain.GOOD_SIGNATURE, i)).toList());

        assertThat(chain.batches).containsExactly(50, 50);
    }

    @Test
    void tooFewSignaturesToFillTheLanesTwiceStayTogether() {
        judge(Map.of(), 2, IntStream.range(0, 8).mapToObj(i -> submission(ScriptedChain.GOOD_SIGNATURE, i)).toList());

        assertThat(chain.batches).containsExactly(8);
    }

    @Test
    void thePolicyDecidesWhichChainsNetworksAndSizesAreJudged() {
        Bytes tx = Bytes.fromHex("00");
        var verdicts = judge(Map.of("scripted.networks", "testnet", "limits.tx-bytes", "2"), 1, List.of(
                new Submission(null, "scripted", "testnet", Bytes.fromHex("0000"), List.of(), null),
                new Submission(null, "scripted", "testnet", Bytes.fromHex("000000"), List.of(), null),
                Submission.of("scripted", tx, List.of()),
                Submission.of("dogecoin", tx, List.of())));

        assertThat(reasons(verdicts))
                .containsExactly(null, Reason.LIMIT_EXCEEDED, Reason.UNKNOWN_CHAIN, Reason.UNKNOWN_CHAIN);
    }

    @ParameterizedTest
    @CsvSource({"BTC, bitcoin", "xbt, bitcoin", "' Bitcoin ', bitcoin", "STX, stacks", "BSV, bsv"})
    void theLibraryTakesTheChainNamesThatTheCommandLineTakes(String alias, String chain) {
        Submission good = Samples.good(chain).getFirst();
        var aliased = new Submission(good.id(), alias, good.network().toUpperCase(Locale.ROOT), good.tx(), good.spent(),
                good.relay());

        try (Validator validator = Sluice.validator(Map.of("crypto", "reference", "chains", alias))) {
            assertThat(validator.validate(aliased)).isEqualTo(validator.validate(good)).matches(Verdict::isAccepted);
            assertThat(validator.validate(Submission.of("DOGE", good.tx(), List.of())))
                    .extracting(verdict -> verdict.labels().chain(), verdict -> verdict.rejection().reason())
                    .containsExactly("DOGE", Reason.UNKNOWN_CHAIN);
        }
    }

    @Test
    void aSettingsKeyMayNameItsChainByAnAliasButOnlyOnce() {
        try (Validator validator = Sluice.validator(Map.of("crypto", "reference", "BTC.networks", "testnet"))) {
            assertThat(validator.validate(Samples.good("bitcoin").getFirst()).rejection().message())
                    .isEqualTo("no network 'mainnet' is enabled for bitcoin");
        }
        assertThatThrownBy(() -> Sluice.validator(Map.of("BTC.networks", "testnet", "bitcoin.networks", "mainnet")))
                .isInstanceOf(IllegalArgumentException.class).hasMessageContaining("'bitcoin.networks' is set twice");
    }

    @Test
    void aVerdictIsCutToSizeAndKeepsTheLockAtFault() {
        Submission huge = new Submission("i".repeat(1 << 20), ScriptedChain.NAME, Submission.MAINNET,
                submission(ScriptedChain.HUGE_REPORT, 0).tx(), List.of(), "r".repeat(1 << 20));

        Verdict verdict = judge(Map.of(), 1, List.of(huge)).getFirst();

        assertThat(verdict.locksTruncated()).isTrue();
        assertThat(verdict.locks().getFirst().inputs()).containsExactly(4_321);
        assertThat(VerdictJson.write(PublishedVerdict.of(verdict))).hasSizeLessThan(256 << 10);
    }

    @Test
    void batchSizeThreadCountAndCryptoModeNeverChangeAVerdict() {
        var traffic = new Traffic(7, new Mix(Set.of(), 0.5, Set.of()));
        List<Submission> all = LongStream.range(0, 80).parallel().mapToObj(i -> traffic.sample(i).submission())
                .toList();
        List<Verdict> expected;
        try (Validator reference = Sluice.validator(Map.of("crypto", "reference", "threads", "1"))) {
            expected = all.stream().map(reference::validate).toList();
        }
        assertThat(expected).anyMatch(Verdict::isAccepted).anyMatch(verdict -> !verdict.isAccepted());

        var random = new SplittableRandom(11);
        for (int threads : new int[]{1, 2, 5}) {
            try (Validator fast = Sluice.validator(Map.of("threads", String.valueOf(threads)))) {
                List<Verdict> actual = new ArrayList<>();
                while (actual.size() < all.size()) {
                    int end = Math.min(all.size(), actual.size() + random.nextInt(1, 50));
                    actual.addAll(fast.validate(all.subList(actual.size(), end)));
                }
                assertThat(actual).isEqualTo(expected);
            }
        }
    }
}
