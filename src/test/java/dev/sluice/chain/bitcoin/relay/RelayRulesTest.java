package dev.sluice.chain.bitcoin.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RelayRulesTest {
    private static final Map<String, String> RELAY = Map.of("bitcoin.rules", "relay");
    private static final String P2PKH = "76a914" + "11".repeat(20) + "88ac";
    private static final String BARE_MULTISIG = "5121" + "02".repeat(33) + "51ae";

    @Test
    void agreesWithBitcoinCoreOnEachCaseAndItsRejectReason() throws IOException {
        List<Cases.Case> cases = Cases.of("bitcoin-standard");
        List<Submission> submissions = cases.stream().map(Cases.Case::submission).toList();
        List<Verdict> verdicts = Validators.verdicts(submissions, RELAY);
        List<Verdict> byDefault = Validators.verdicts(submissions, Map.of());
        Advisor advisor = Advice.advisor(Map.of());
        var json = new ObjectMapper();

        assertThat(cases).hasSizeGreaterThan(200);
        for (int i = 0; i < cases.size(); i++) {
            Cases.Case each = cases.get(i);
            Rejection rejection = verdicts.get(i).rejection();
            assertThat(each.expect().isMetBy(verdicts.get(i))).as("%s: %s", each, rejection).isTrue();
            assertThat(rejection == null ? null : rejection.nativeCode()).as("%s", each)
                    .isEqualTo(json.readTree(each.json()).at("/expect/nativeCode").textValue());
            if (byDefault.get(i).isAccepted()) {
                assertThat(advisor.remark(each.submission(), byDefault.get(i)).relayRefusal()).isEqualTo(rejection);
            }
        }
    }

    @Test
    void givesTheFiguresAndByDefaultOnlyRemarks() {
        Submission dusty = payment(1_000, output(5_000, P2PKH), output(174, P2PKH));

        Rejection rejection = Validators.verdict(dusty, RELAY).rejection();

        assertThat(rejection.reason()).isEqualTo(Reason.NON_STANDARD);
        assertThat(rejection.message()).startsWith("output 1 pays 174 satoshis; below 546 it is dust");
        assertThat(Validators.verdict(dusty).isAccepted()).isTrue();
        assertThat(Advice.explain(dusty).relayRefusal()).isEqualTo(rejection);
    }

    @Test
    void followsTheOperatorsDustRate() {
        Submission payment = payment(1_000, output(182, P2PKH));

        assertThat(code(payment, "dust-rate", "1000")).isNull();
        assertThat(code(payment, "dust-rate", "1001")).isEqualTo("dust");
    }

    @Test
    void followsTheOperatorsFeeRate() {
        Submission payment = payment(85, output(5_000, P2PKH));

        assertThat(payment.tx().length()).isEqualTo(85);
        assertThat(code(payment, "min-fee-rate", "1000")).isNull();
        assertThat(code(payment, "min-fee-rate", "1001")).isEqualTo("min relay fee not met");
    }

    @Test
    void aFeeRateOfZeroAdmitsAPackagesParentWithItsOneDustOutput() {
        Submission parent = payment(0, output(5_000, P2PKH), output(0, "51024e73"));

        assertThat(Validators.reason(Validators.verdict(parent, RELAY))).isEqualTo(Reason.FEE_TOO_LOW);
        assertThat(code(parent, "min-fee-rate", "0")).isNull();
    }

    @Test
    void countsDataOverAllOutputs() {
        Submission payment = payment(1_000, output(0, "6a03aabbcc"), output(5_000, P2PKH), output(0, "6a01aa"));

        assertThat(code(payment, "data-bytes", "8")).isNull();
        assertThat(code(payment, "data-bytes", "7")).isEqualTo("datacarrier");
    }

    @Test
    void canRefuseBareMultisig() {
        Submission payment = payment(1_000, output(5_000, BARE_MULTISIG));

        assertThat(code(payment, "bare-multisig", "true")).isNull();
        assertThat(code(payment, "bare-multisig", "false")).isEqualTo("bare-multisig");
    }

    @Test
    void bsvHasNoRelayRules() {
        assertThatThrownBy(() -> Chains.policy(Map.of("bsv.rules", "relay")))
                .hasMessageContaining("expected one of mempool, consensus");
    }

    private static String code(Submission submission, String setting, String value) {
        Verdict verdict = Validators.verdict(submission,
                Map.of("bitcoin.rules", "relay", "bitcoin.relay." + setting, value));
        return verdict.isAccepted() ? null : verdict.rejection().nativeCode();
    }

    private static Output output(long value, String script) {
        return new Output(value, Bytes.fromHex(script));
    }

    /** It spends an anchor, which takes no signature. */
    private static Submission payment(long fee, Output... outputs) {
        var input = new Input(new OutPoint(Bytes.fromHex("22".repeat(32)), 0), Bytes.EMPTY, Input.FINAL_SEQUENCE);
        Output spent = output(fee + Stream.of(outputs).mapToLong(Output::value).sum(), "51024e73");
        return Submission.of("bitcoin", new Transaction(2, List.of(input), List.of(outputs), 0).encode(),
                List.of(SpentOutput.of(spent.encode())));
    }
}
