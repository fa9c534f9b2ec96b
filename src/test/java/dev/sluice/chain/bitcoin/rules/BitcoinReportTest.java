package dev.sluice.chain.bitcoin.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitcoinReportTest {
    @ParameterizedTest
    @CsvSource({"p2pk, p2pk, 1, 1, 1, ", "p2pkh, p2pkh, 1, 1, 1, 1", "p2sh-2of3-and-p2wpkh, p2wpkh, 1, 1, 1, bc1q",
            "p2sh-p2wpkh, p2sh-p2wpkh, 1, 1, 1, 3", "taproot-key-path, taproot-key-path, 1, 1, 1, bc1p",
            "bare-2of3, bare-multisig, 2, 3, 2, ", "p2sh-2of3, p2sh-multisig, 2, 3, 2, 3",
            "p2wsh-2of3, p2wsh-multisig, 2, 3, 2, bc1q", "p2sh-p2wsh-2of3, p2sh-p2wsh-multisig, 2, 3, 2, 3",
            "tapscript-2of3, taproot-multisig, 2, 3, 2, bc1p", "bare-key-listed-twice, bare-multisig, 2, 3, 2, ",
            "p2pkh-data-suffix, bare-script, 0, 1, 1, "})
    void reportsAnAcceptedLockKeyByKey(String id, String kind, int threshold, int keys, int signed, String prefix) {
        Verdict verdict = Validators.verdict(Spends.named(id));

        assertThat(verdict.rejection()).isNull();
        assertThat(verdict.locks()).extracting(LockReport::kind).contains(kind);
        LockReport lock = verdict.locks().stream().filter(each -> each.kind().equals(kind)).findFirst().orElseThrow();
        assertThat(lock.threshold()).isEqualTo(threshold);
        assertThat(lock.keys()).hasSize(keys).filteredOn(key -> key.status() != KeyStatus.ABSENT).hasSize(signed)
                .allMatch(key -> key.status() == KeyStatus.VALID);
        assertThat(lock.address() == null ? null : lock.address().substring(0, prefix.length())).isEqualTo(prefix);
    }

    @Test
    void writesAddressesForTheSubmissionsNetwork() {
        Submission spend = Spends.unsigned("bitcoin", "", List.of("76a91462e907b15cbf27d5425399ebf6f0fb50ebb88f1888ac",
                "a914336caa13e08b96080a32b5d818d59b4ab3b3674287", "0014751e76e8199196d454941c45d1b3a323f1433bd6"),
                null);

        assertThat(Validators.verdict(spend).locks()).extracting(LockReport::address)
                .startsWith("1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa")
                .endsWith("bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4");
        assertThat(Validators.verdict(Spends.onTestnet(spend)).locks()).extracting(LockReport::address)
                .endsWith("2Mww8dCYPUpKHofjgcXcBCEGmniw9CoaiD2", "tb1qw508d6qejxtdg4y5r3zarvary0c5xw7kxpjzsx");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|',
            textBlock = """
                    p2wpkh-outsider      | INVALID_SIGNATURE   | SIG_NULLFAIL         | invalid   | against the lock's key, spending
                    p2pkh-other-key      | LOCK_MISMATCH       | EQUALVERIFY          | unchecked | the key shown hashes to
                    p2pkh-high-s         | MALFORMED_SIGNATURE | SIG_HIGH_S           | unchecked | high S
                    p2sh-script-mismatch | LOCK_MISMATCH       | EVAL_FALSE           | ''        | the redeem script shown is not
                    tapscript-htlc-early | SCRIPT_FAILED       | UNSATISFIED_LOCKTIME | ''        | OP_CHECKLOCKTIMEVERIFY at byte
                    """)
    void explainsAFailure(String id, Reason reason, String code, String statuses, String message) {
        Verdict verdict = Validators.verdict(Spends.named(id));

        assertThat(verdict.rejection().reason()).isEqualTo(reason);
        assertThat(verdict.rejection().nativeCode()).isEqualTo(code);
        assertThat(verdict.rejection().message()).contains(message);
        assertThat(Spends.statuses(verdict)).isEqualTo(statuses);
    }

    @Test
    void saysSoWhenAScriptPassesWithoutASignature() {
        assertThat(Validators.verdict(Spends.unsigned("bitcoin", "", "51")).locks().getFirst().note())
                .contains("without a signature");
    }

    @Test
    void keepsTheLockAtFaultAmongMoreThanAVerdictHolds() {
        List<String> scripts = new ArrayList<>(Collections.nCopies(100, "51"));
        assertThat(Validators.verdict(Spends.unsigned("bitcoin", "", scripts, null)).locksTruncated()).isTrue();
        scripts.set(90, "00");

        Verdict verdict = Validators.verdict(Spends.unsigned("bitcoin", "", scripts, null));

        assertThat(verdict.rejection().input()).isEqualTo(90);
        assertThat(verdict.locks().getFirst().inputs()).containsExactly(90);
    }
}
