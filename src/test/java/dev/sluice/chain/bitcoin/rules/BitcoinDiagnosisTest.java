package dev.sluice.chain.bitcoin.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitcoinDiagnosisTest {
    /** Items: a digit is that key's signature, x a stranger's, _ an empty item and ! one byte. */
    @ParameterizedTest
    @CsvSource(delimiter = '|',
            textBlock = """
                    _02  |                         | valid absent valid   |
                    _012 | SURPLUS_SIGNATURES      | valid valid valid    | 3 signatures supplied, the 2-of-3 lock takes exactly 2
                    _1   | INSUFFICIENT_SIGNATURES | absent valid absent  | 1 signature supplied
                    __1  | INSUFFICIENT_SIGNATURES | absent valid absent  | 1 signature supplied
                    _20  | SIGNATURE_OUT_OF_ORDER  | valid absent valid   | in the order of keys 2, 0
                    _11  | DUPLICATE_SIGNER        | absent valid absent  | key 1 signs more than once
                    _1x  | INVALID_SIGNATURE       | absent valid invalid | signature 1 does not verify against any key
                    _0x  | INVALID_SIGNATURE       | valid absent absent  | against any key of the 2-of-3 lock
                    01   | MALFORMED_WITNESS       | valid valid absent   | is missing
                    !01  | MALFORMED_WITNESS       | valid valid absent   | the first item has 1 byte
                    __01 | MALFORMED_WITNESS       | valid valid absent   | 4 items supplied
                    """)
    void tellsTheFaultsOfCheckMultisigApart(String items, Reason reason, String statuses, String message) {
        Submission allSigned = Spends.named("p2wsh-surplus-signature");
        List<Bytes> original = Spends.witnessOf(allSigned);
        List<Bytes> witness = arrange(items, original.subList(1, 4),
                Spends.witnessOf(Spends.named("p2wsh-2of3")).get(1));
        witness.add(original.getLast());

        check(Validators.verdict(Spends.withWitness(allSigned, witness)), reason, statuses, message);
    }

    /** As above, in the witness's order: the last key's slot comes first. */
    @ParameterizedTest
    @CsvSource(delimiter = '|',
            textBlock = """
                    210  |                         | valid valid valid   |
                    2_0  | INSUFFICIENT_SIGNATURES | valid absent valid  | 2 signatures supplied, the 3-of-3 lock takes exactly 3
                    012  | SIGNATURE_OUT_OF_ORDER  | valid valid valid   | the slot of key 0 is by key 2
                    200  | DUPLICATE_SIGNER        | valid absent valid  | key 0 signs more than once
                    2x0  | INVALID_SIGNATURE       | valid invalid valid | the slot of key 1 does not verify
                    _210 | MALFORMED_WITNESS       | valid valid valid   | the witness has 4 slots
                    1210 | SURPLUS_SIGNATURES      | valid valid valid   | 4 signatures supplied
                    """)
    void tellsTheFaultsOfCheckSigAddApart(String items, Reason reason, String statuses, String message) {
        Submission allSigned = Spends.named("tapscript-3of3");
        List<Bytes> original = Spends.witnessOf(allSigned);
        List<Bytes> witness = arrange(items, original.subList(0, 3).reversed(),
                Spends.witnessOf(Spends.named("taproot-key-path")).getFirst());
        witness.addAll(original.subList(3, original.size()));

        check(Validators.verdict(Spends.withWitness(allSigned, witness)), reason, statuses, message);
    }

    @Test
    void keepsTheNodesOwnErrorAsTheNativeCode() {
        assertThat(Validators.verdict(Spends.named("p2wsh-surplus-signature")).rejection().nativeCode())
                .isEqualTo("SIG_NULLDUMMY");
    }

    @Test
    void blamesNoKeyOnceTheBudgetIsSpent() {
        Verdict verdict = Validators.verdict(Spends.named("p2sh-signatures-out-of-order"),
                Map.of("bitcoin.limits.signature-checks", "5"));

        assertThat(verdict.rejection().reason()).isEqualTo(Reason.INVALID_SIGNATURE);
        assertThat(verdict.rejection().message()).contains("cost too much");
        assertThat(Spends.statuses(verdict)).contains("unchecked").doesNotContain("invalid", "absent");
    }

    @Test
    void givesUpOnALockOfMoreKeysThanItMayTry() {
        Submission keyPath = Spends.named("p2pkh-extended-format");
        String signatureAndKey = Envelopes.unpack(keyPath.tx(), List.of()).tx().inputs().getFirst().script().toHex();
        String key = signatureAndKey.substring(signatureAndKey.length() - 68);
        String signature = signatureAndKey.substring(0, signatureAndKey.length() - 68);

        Verdict verdict = Validators
                .verdict(Spends.unsigned("bsv", "00" + signature, "51" + key.repeat(401) + "029101ae"));

        assertThat(verdict.rejection().message()).contains("1-of-401", "cost too much");
    }

    private static List<Bytes> arrange(String items, List<Bytes> signatures, Bytes strangers) {
        return items.chars().mapToObj(item -> switch (item) {
            case '_' -> Bytes.EMPTY;
            case '!' -> Bytes.fromHex("01");
            case 'x' -> strangers;
            default -> signatures.get(item - '0');
        }).collect(Collectors.toCollection(ArrayList::new));
    }

    private static void check(Verdict verdict, Reason reason, String statuses, String message) {
        assertThat(Validators.reason(verdict)).isEqualTo(reason);
        assertThat(Spends.statuses(verdict)).isEqualTo(statuses);
        if (reason != null) {
            assertThat(verdict.rejection().message()).startsWith("input 0: ").contains(message);
        }
    }
}
