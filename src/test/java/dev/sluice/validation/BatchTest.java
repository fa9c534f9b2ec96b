package dev.sluice.validation;

import static dev.sluice.testing.ScriptedChain.BAD_SIGNATURE;
import static dev.sluice.testing.ScriptedChain.GOOD_SIGNATURE;
import static dev.sluice.testing.ScriptedChain.submission;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.ScriptedChain;
import dev.sluice.testing.Validators;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchTest {
    private static final Submission GOOD = submission(GOOD_SIGNATURE, 1);

    private final ScriptedChain chain = new ScriptedChain();

    private List<ValidatedRecord> sift(Map<String, String> policy, int threads, Set<Fingerprint> known,
            List<Submission> batch) {
        try (BatchValidator validator = chain.validator(policy, threads)) {
            return validator.validateStream(batch, same -> same, known::contains, () -> false);
        }
    }

    private List<Reason> reasons(Submission... batch) {
        return reasons(sift(Map.of(), 1, Set.of(), List.of(batch)));
    }

    private static List<Reason> reasons(List<ValidatedRecord> results) {
        return results.stream().map(result -> Validators.reason(result.verdict())).toList();
    }

    private static Submission padded(Submission plain, byte padding) {
        byte[] tx = Arrays.copyOf(plain.tx().toArray(), 6);
        tx[5] = padding;
        return Submission.of(plain.chain(), Bytes.wrap(tx), List.of());
    }

    private static Submission spending(SpentOutput spent) {
        return Submission.of(GOOD.chain(), GOOD.tx(), List.of(spent));
    }

    @Test
    void repeatsInABatchAreNotVerifiedAgain() {
        Submission bad = submission(BAD_SIGNATURE, 2);

        assertThat(reasons(GOOD, bad, GOOD, padded(GOOD, (byte) 0), bad)).containsExactly(null,
                Reason.INVALID_SIGNATURE,
                Reason.DUPLICATE, Reason.DUPLICATE, Reason.INVALID_SIGNATURE);
        assertThat(chain.examined).hasValue(2);
    }

    @Test
    void aRepeatOfAnEarlierBatchIsNotVerifiedAgainUnlessThePolicyChanged() {
        Set<Fingerprint> known = Set
                .of(sift(Map.of(), 1, Set.of(), List.of(GOOD)).getFirst().acceptance().fingerprint());

        Verdict repeat = sift(Map.of(), 1, known, List.of(GOOD)).getFirst().verdict();
        assertThat(Validators.reason(repeat)).isEqualTo(Reason.DUPLICATE);
        assertThat(repeat.txId()).isEqualTo("0200000001");
        assertThat(chain.examined).hasValue(1);
        assertThat(reasons(sift(Map.of("limits.tx-bytes", "99"), 1, known, List.of(GOOD)))).containsOnlyNulls();
    }

    @Test
    void aSpoiltEncodingThatComesFirstDoesNotBlockTheRealOne() {
        assertThat(reasons(padded(GOOD, ScriptedChain.BAD_PADDING), GOOD, GOOD))
                .containsExactly(Reason.MALFORMED_TRANSACTION, null, Reason.DUPLICATE);
    }

    @Test
    void otherSpentOutputsOrAnotherNetworkMakeNoRepeat() {
        Bytes one = Bytes.fromHex("01");
        Bytes two = Bytes.fromHex("0101");

        assertThat(reasons(GOOD, spending(new SpentOutput(one, one, null)), spending(SpentOutput.of(two)),
                spending(new SpentOutput(one, one, 0L)), spending(new SpentOutput(one, two, null)),
                new Submission(null, GOOD.chain(), Submission.TESTNET, GOOD.tx(), List.of(), null)))
                .containsOnlyNulls();
    }

    @Test
    void theFirstCopyIsTheAcceptedOneOnAnyNumberOfThreads() {
        var random = new Random(3);
        for (int round = 0; round < 30; round++) {
            List<Submission> batch = random.ints(300, 0, 40).mapToObj(serial -> submission(2 + serial % 2, serial))
                    .toList();

            assertThat(reasons(sift(Map.of(), 4, Set.of(), batch)))
                    .isEqualTo(reasons(sift(Map.of(), 1, Set.of(), batch)));
        }
    }

    @Test
    void costlyConclusionsStopWhenTimeIsOut() {
        List<Submission> batch = IntStream.range(0, 4)
                .mapToObj(serial -> submission(ScriptedChain.SLOW_CONCLUSION, serial)).toList();
        try (BatchValidator validator = chain.validator(Map.of(), 1)) {
            assertThat(validator.validateStream(batch, same -> same, _ -> false, () -> chain.examined.get() == 4))
                    .hasSize(1);
            assertThat(chain.examined).hasValue(4);
        }
    }

    @Test
    void withNoTimeLeftOnlyTheFirstIsJudged() {
        try (BatchValidator validator = chain.validator(Map.of(), 2)) {
            assertThat(
                    validator.validateStream(List.of(GOOD, submission(GOOD_SIGNATURE, 2)), same -> same, _ -> false,
                            () -> true))
                    .singleElement().matches(result -> result.verdict().isAccepted());
            assertThat(chain.examined).hasValue(1);
        }
    }

    @Test
    void aLargeTransactionsSignaturesAreSharedAmongTheThreadsAndEndItsBatch() {
        List<Submission> large = IntStream.range(0, 9)
                .mapToObj(serial -> submission(ScriptedChain.MANY_SIGNATURES, serial)).toList();
        try (BatchValidator validator = chain.validator(Map.of(), 4)) {
            assertThat(validator.validate(large.getFirst()).isAccepted()).isTrue();
            assertThat(chain.batches).containsExactly(750, 750, 750, 750);
        }
        try (BatchValidator validator = chain.validator(Map.of(), 1)) {
            assertThat(validator.validateStream(large, same -> same, null, () -> false)).hasSize(2);
            assertThat(validator.validate(large)).allMatch(Verdict::isAccepted).map(verdict -> verdict.labels().id())
                    .containsExactlyElementsOf(large.stream().map(Submission::id).toList());
        }
    }
}
