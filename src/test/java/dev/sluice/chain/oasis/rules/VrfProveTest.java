package dev.sluice.chain.oasis.rules;

import static dev.sluice.chain.oasis.rules.Fixtures.BURN_KEY;
import static dev.sluice.chain.oasis.rules.Fixtures.STRANGER;
import static dev.sluice.chain.oasis.rules.Fixtures.accepted;
import static dev.sluice.chain.oasis.rules.Fixtures.burn;
import static dev.sluice.chain.oasis.rules.Fixtures.call;
import static dev.sluice.chain.oasis.rules.Fixtures.malformed;
import static dev.sluice.chain.oasis.rules.Fixtures.rejected;
import static dev.sluice.chain.oasis.rules.Fixtures.sent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ecvrf.VrfProver;
import dev.sluice.spi.ChainValidator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VrfProveTest {
    private static final VrfProver PROVER = new VrfProver(new byte[32]);
    private static final String KEY = Bytes.wrap(PROVER.publicKey()).toHex();
    private static final String ALPHA = "5a".repeat(32);
    private static final Bytes PI = Bytes.wrap(PROVER.prove(Bytes.fromHex(ALPHA).toArray()));

    @Test
    void withoutStateOnlyTheShapeIsCheckedAndTheReportSaysSo() {
        LockReport report = accepted(prove(Bytes.wrap(new byte[80]), "")).locks().getLast();
        assertThat(report.keys()).isEmpty();
        assertThat(report.note()).contains("not verified");
        rejected(prove(PI.slice(1), ""), Reason.MALFORMED_SIGNATURE, "79 bytes");
        rejected(prove(Bytes.fromHex(PI.slice(0, 79) + "ff"), ""), Reason.MALFORMED_SIGNATURE, "order");
        malformed(sent(call("beacon.VRFProve", Struct.of("pi", PI).with("beta", 1))), "unknown field");
    }

    @Test
    void withStateTheProofIsVerified() {
        assertThat(accepted(prove(PI, KEY + ALPHA)).locks().getLast().keys().getFirst().status())
                .isEqualTo(KeyStatus.VALID);
        rejected(prove(PI, KEY + "5b".repeat(32)), Reason.INVALID_SIGNATURE, "VRF proof");
        rejected(prove(PI, KEY), Reason.INVALID_SIGNATURE, "VRF proof");
        rejected(prove(PI, STRANGER.publicKey() + ALPHA), Reason.INVALID_SIGNATURE, "VRF proof");
    }

    @Test
    void theSuppliedKeyMustBeFitToProve() {
        rejected(prove(PI, BURN_KEY + ALPHA), Reason.FORBIDDEN_KEY, "VRF proof");
        rejected(prove(PI, "00".repeat(32) + ALPHA), Reason.MALFORMED_KEY, "small order");
        rejected(prove(PI, KEY.substring(2)), Reason.MALFORMED_RECORD, "31 bytes");
    }

    @Test
    void aRepeatIsToldBySpentOnlyWhereThatIsRead() {
        ChainValidator judge = new Oasis().validator(Chains.policy(Map.of()), Crypto.reference());
        Submission burn = sent(burn());
        assertThat(judge.identify(Submission.of(Oasis.NAME, burn.tx(), List.of(SpentOutput.of(PI)))))
                .isEqualTo(judge.identify(burn));
        assertThat(judge.identify(prove(PI, KEY + ALPHA))).isNotEqualTo(judge.identify(prove(PI, KEY)));
    }

    private static Submission prove(Bytes pi, String keyAndAlpha) {
        Bytes tx = sent(call("beacon.VRFProve", Struct.of("epoch", 9).with("pi", pi))).tx();
        return Submission.of(Oasis.NAME, tx, List.of(SpentOutput.of(Bytes.fromHex(keyAndAlpha))));
    }
}
