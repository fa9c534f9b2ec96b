package dev.sluice.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import dev.sluice.spi.Chain;
import dev.sluice.testing.Cases;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.CryptoMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedCasesTest {
    static Stream<String> chains() {
        // The generic chain is Sluice's own, so nobody else has cases for it.
        return Chains.ALL.stream().map(Chain::name).filter(name -> !name.equals("generic"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ckb", "bitcoin", "bsv", "stacks", "oasis", "accumulate"})
    @Tag("slow")
    void everyCaseGetsItsVerdictAndBothCryptoModesAgree(String chain) {
        check(Cases.of(chain));
    }

    @ParameterizedTest
    @MethodSource("chains")
    void theCasesInThisRepositoryGetTheirVerdicts(String chain) {
        List<Cases.Case> cases = Cases.in(Path.of("src/test/resources/cases", chain + ".jsonl"));
        assertThat(cases).extracting(each -> each.expect().accepted()).contains(true, false);
        check(cases);
    }

    private static void check(List<Cases.Case> cases) {
        assertThat(cases).isNotEmpty();

        List<Verdict> fast = verdicts(cases, CryptoMode.FAST);

        List<String> wrong = IntStream.range(0, cases.size())
                .filter(i -> !cases.get(i).expect().isMetBy(fast.get(i)))
                .mapToObj(i -> cases.get(i) + ": expected " + cases.get(i).expect() + ", got "
                        + fast.get(i).rejection() + " for " + fast.get(i).txId())
                .toList();
        assertThat(wrong).isEmpty();
        assertThat(verdicts(cases, CryptoMode.REFERENCE)).containsExactlyElementsOf(fast);
        assertThat(verdictsInLanes(cases)).containsExactlyElementsOf(fast);
    }

    /** With secp256k1's vectors forced on, as a short run never opens their gate. */
    private static List<Verdict> verdictsInLanes(List<Cases.Case> cases) {
        var crypto = new Crypto(SlhDsaVerifier.fast(), OperationVerifier.vectors(), Ed25519Verifier.fast());
        try (Validator validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), crypto, 2)) {
            return validator.validate(cases, Cases.Case::submission);
        }
    }

    private static List<Verdict> verdicts(List<Cases.Case> cases, CryptoMode mode) {
        try (Validator validator = Sluice.validator(Map.of("crypto", mode.name(), "threads", "2"))) {
            return validator.validate(cases, Cases.Case::submission);
        }
    }
}
