package dev.sluice.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Claims;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.testing.Validators;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
class FingerprintTest {
    private static final Bytes PADDING = Bytes.fromHex("0102");

    private final BatchValidator validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.reference(),
            1);

    @AfterEach
    void close() {
        validator.close();
    }

    private static Stream<Submission> samples(String chain) {
        var traffic = new Traffic(3, new Mix(Set.of(chain), 0, Set.of()));
        return IntStream.range(0, 4).mapToObj(index -> traffic.sample(index).submission());
    }

    private static Submission with(Submission original, UnaryOperator<SpentOutput> change) {
        return new Submission(null, original.chain(), original.network(), original.tx(),
                original.spent().stream().map(change).toList(), null);
    }

    private List<Reason> reasons(Predicate<Fingerprint> acceptedBefore, Submission... batch) {
        return validator.validateStream(List.of(batch), each -> each, acceptedBefore, () -> false).stream()
                .map(each -> Validators.reason(each.verdict())).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bitcoin", "ckb", "generic"})
    void aHeightThatTheChainNeverReadsMakesNoNewTransaction(String chain) {
        samples(chain).forEach(original -> assertThat(reasons(_ -> false, original,
                with(original, each -> new SpentOutput(each.output(), each.data(), 7L))))
                .containsExactly(null, Reason.DUPLICATE));
    }

    /** Only CKB's quantum-resistant lock signs the data. */
    @ParameterizedTest
    @ValueSource(strings = {"bitcoin", "bsv", "ckb"})
    void paddedDataIsADuplicateWhereItWouldBeAccepted(String chain) {
        samples(chain).forEach(original -> {
            Submission padded = with(original, each -> new SpentOutput(each.output(), PADDING, each.height()));
            Reason alone = reasons(_ -> false, padded).getFirst();

            assertThat(reasons(_ -> false, original, padded)).containsExactly(null,
                    alone == null ? Reason.DUPLICATE : alone);
        });
    }

    @Test
    void onBsvOnlyTheEraOfAHeightCounts() {
        // Its lock, OP_RETURN after OP_1, can be spent only if it was mined since Genesis.
        Bytes tx = Bytes
                .fromHex("0100000001" + "07".repeat(36) + "00ffffffff" + "01010000000000000001" + "51" + "00000000");
        Function<Long, Submission> at = height -> Submission.of("bsv", tx,
                List.of(new SpentOutput(Bytes.fromHex("ff0000000000000002516a"), Bytes.EMPTY, height)));

        assertThat(reasons(_ -> false, at.apply(null), at.apply(950_000L), at.apply(700_000L), at.apply(700_001L),
                at.apply(5L), at.apply(-1L))).containsExactly(null, Reason.DUPLICATE, null, Reason.DUPLICATE,
                        reasons(_ -> false, at.apply(5L)).getFirst(), Reason.MALFORMED_RECORD);
        assertThat(reasons(_ -> false, at.apply(5L))).doesNotContainNull();
    }

    @Test
    void aFingerprintThatTheFirstReleaseTookWithItsHeightsStillMatches() {
        Submission tx = with(samples("bitcoin").findFirst().orElseThrow(),
                each -> new SpentOutput(each.output(), Bytes.EMPTY, 800_000L));
        Fingerprint stored = Fingerprint.ofSubmission("bitcoin", tx.network(), Chains.policy(Map.of()).fingerprint(),
                new TransactionIdentity("", tx.tx(), tx.spent(), Claims.NONE));

        assertThat(reasons(stored::equals, tx)).containsExactly(Reason.DUPLICATE);
    }
}
