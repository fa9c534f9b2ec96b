package dev.sluice.chain.ckb.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.core.Rejection;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.testing.Cases;
import dev.sluice.validation.BatchValidator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases whose verdicts and exit codes come from the deployed binaries, or for JoyID from its documentation. */
class WalletLockCasesTest {
    private static final Pattern EXIT_CODE = Pattern.compile("(?:returned|code for this is) (-?[1-9]\\d*)");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachCaseGetsItsVerdictAndExitCode(boolean reference) {
        List<Cases.Case> cases = Cases.of("ckb-locks");
        List<Verdict> verdicts;
        try (Validator validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                reference ? Crypto.reference() : Crypto.fast(), 1)) {
            verdicts = validator.validate(cases.stream().map(Cases.Case::submission).toList());
        }
        int codesCompared = 0;
        for (int i = 0; i < cases.size(); i++) {
            Rejection rejection = verdicts.get(i).rejection();
            assertThat(cases.get(i).expect().isMetBy(verdicts.get(i))).as("%s: %s", cases.get(i), rejection).isTrue();
            Matcher exit = EXIT_CODE.matcher(cases.get(i).json());
            if (rejection != null && rejection.nativeCode() != null && exit.find()) {
                assertThat(rejection.nativeCode()).as("%s", cases.get(i)).isEqualTo(exit.group(1));
                codesCompared++;
            }
        }
        assertThat(codesCompared).isGreaterThan(60);
    }
}
