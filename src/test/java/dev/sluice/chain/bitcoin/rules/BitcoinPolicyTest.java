package dev.sluice.chain.bitcoin.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.testing.Validators;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitcoinPolicyTest {
    private static final String HASH_OF_ZERO_SCRIPT = "a914" + HexFormat.of().formatHex(Hashes.hash160(new byte[1]))
            + "87";

    @Test
    void consensusRulesTakeWhatOnlyRelayRefuses() {
        assertThat(Spends.reason(Spends.named("p2pkh-high-s"), Spends.CONSENSUS)).isNull();
        assertThat(Spends.reason(Spends.named("surplus-signature-version-1"), Spends.CONSENSUS)).isNull();
        assertThat(Spends.reason(Spends.named("p2wsh-surplus-signature"), Spends.CONSENSUS))
                .isEqualTo(Reason.SURPLUS_SIGNATURES);
    }

    /** The redeem script is OP_0, so the spend passes only where P2SH is a mere hash puzzle. */
    @ParameterizedTest
    @CsvSource({"mainnet, , SCRIPT_FAILED", "mainnet, 620537, SCRIPT_FAILED", "mainnet, 620538, ",
            "testnet, 1344301, SCRIPT_FAILED", "testnet, 1344302, ", "mainnet, -1, MALFORMED_RECORD"})
    void bsvRunsARedeemScriptOnlyBeforeGenesisOrWithNoHeight(String network, Long height, Reason reason) {
        assertThat(Spends.reason(on(network, Spends.unsigned("bsv", "0100", List.of(HASH_OF_ZERO_SCRIPT), height))))
                .isEqualTo(reason);
    }

    @ParameterizedTest
    @CsvSource({"mainnet, , ", "mainnet, 943815, SCRIPT_FAILED", "mainnet, 943816, ",
            "testnet, 1713167, SCRIPT_FAILED", "testnet, 1713168, "})
    void bsvHas2MulFromChronicleOrWithNoHeight(String network, Long height, Reason reason) {
        assertThat(Spends.reason(on(network, Spends.unsigned("bsv", "51", List.of("8d"), height)))).isEqualTo(reason);
    }

    @ParameterizedTest
    @CsvSource({"tx-bytes, 100", "signature-checks, 1", "hashed-bytes, 100", "steps, 2", "memory-bytes, 100"})
    void eachLimitNamesItsSetting(String limit, String value) {
        for (Submission spend : List.of(Spends.named("p2wsh-2of3"), Spends.named("multisig-2of3"))) {
            String key = spend.chain() + ".limits." + limit;

            Rejection rejection = Validators.verdict(spend, Map.of(key, value)).rejection();

            assertThat(rejection.reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
            assertThat(rejection.message()).contains(key);
            assertThat(rejection.nativeCode()).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"p2pkh", "p2wsh-2of3", "taproot-key-path", "tapscript-2of3", "p2pkh-data-suffix"})
    void aDeniedKeyMayBeListedButMayNotSign(String id) {
        Submission spend = Spends.named(id);
        List<KeyReport> keys = Validators.verdict(spend).locks().getLast().keys();

        assertThat(keys).isNotEmpty().allSatisfy(key -> {
            Bytes x = key.key().slice(key.key().length() - 32);
            Bytes compressed = key.key().length() == 32 ? Bytes.fromHex("03" + x) : key.key();
            for (Bytes form : List.of(x, compressed, Bytes.wrap(compressed.read(Hashes::hash160)))) {
                assertThat(Spends.reason(spend, Map.of("denied-keys", form.toHex())))
                        .isEqualTo(key.status() == KeyStatus.VALID ? Reason.FORBIDDEN_KEY : null);
            }
        });
    }

    @Test
    void aSchemeCanBeForbidden() {
        Map<String, String> ecdsaOnly = Map.of("allowed-schemes", "secp256k1-ECDSA");

        assertThat(Spends.reason(Spends.named("p2sh-2of3-and-p2wpkh"), ecdsaOnly)).isNull();
        assertThat(Spends.reason(Spends.named("taproot-key-path"), ecdsaOnly)).isEqualTo(Reason.FORBIDDEN_SCHEME);
    }

    @Test
    void spentOutputsMustMatchTheInputsOneForOne() {
        Submission spend = Spends.unsigned("bitcoin", "", "51");
        SpentOutput good = spend.spent().getFirst();

        assertThat(Stream.of(List.of(good), List.<SpentOutput>of(), List.of(SpentOutput.MISSING), List.of(good, good),
                List.of(SpentOutput.of(Bytes.fromHex(good.output() + "00"))))
                .map(spent -> Spends.reason(Submission.of("bitcoin", spend.tx(), spent))))
                .containsExactly(null, Reason.MISSING_SPENT_OUTPUT, Reason.MISSING_SPENT_OUTPUT,
                        Reason.MALFORMED_RECORD, Reason.MALFORMED_RECORD);
    }

    private static Submission on(String network, Submission spend) {
        return network.equals(Submission.TESTNET) ? Spends.onTestnet(spend) : spend;
    }
}
