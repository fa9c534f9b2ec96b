package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.firstWitness;
import static dev.sluice.chain.ckb.rules.Fixtures.flip;
import static dev.sluice.chain.ckb.rules.Fixtures.overwrite;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.underLock;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.JoyIdWallet;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.WebAuthnAssertion;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class JoyIdLockTest {
    private static final JoyIdWallet OWNER = new JoyIdWallet(code(LockKind.JOYID), Encoding.u64(1));
    private static final Submission GOOD = signed(OWNER);

    @Test
    void theReportSaysThatTheRuleIsInferred() {
        LockReport report = assertAccepted(GOOD).locks().getFirst();

        assertThat(report.note()).contains("inferred");
        assertThat(report.keys()).containsExactly(new KeyReport(OWNER.args().slice(2), "P-256-ECDSA", KeyStatus.VALID));
    }

    @Test
    void theKeyTheChallengeAndTheSignatureMustEachFit() {
        assertRejected(withLockField(GOOD, flip(1)), Reason.LOCK_MISMATCH, 6);
        assertRejected(payment(OWNER).sign(OWNER).witness(1, Bytes.EMPTY).submission(), Reason.INVALID_SIGNATURE, 12);
        // The signature, the authenticator data and the end of the client data.
        for (int index : new int[]{70, 140, 300}) {
            assertThat(statuses(assertRejected(withLockField(GOOD, flip(index)), Reason.INVALID_SIGNATURE, 11)))
                    .isEqualTo("invalid");
        }
        assertRejected(withLockField(GOOD, overwrite(65, new int[64])), Reason.INVALID_SIGNATURE, 11);
    }

    @Test
    void aKeyThatIsNotOnTheCurveVerifiesNothing() {
        Submission offCurve = withLockField(GOOD, flip(1));
        Bytes key = firstWitness(offCurve).slice(WitnessArgs.LOCK_OFFSET + 1, WitnessArgs.LOCK_OFFSET + 65);

        assertRejected(underLock(offCurve, OWNER.code(), Encoding.join(Encoding.octets(0, 1), CkbHash.blake160(key))),
                Reason.INVALID_SIGNATURE, 11);
    }

    @Test
    void anyOtherShapeIsUnsupported() {
        Bytes challenge = WebAuthnAssertion
                .challengeFor(payment(OWNER).sighashMessage(OWNER.lock(), Encoding.zeros(129)));

        for (Submission other : List.of(withWitnesses(GOOD), withLockField(GOOD, overwrite(0, 2)),
                withLockField(GOOD, field -> field.slice(0, 100)), withLockField(GOOD, flip(170)),
                withLockField(GOOD, _ -> OWNER.sign(Encoding.join(challenge, Encoding.ascii("==")))),
                underLock(GOOD, OWNER.code(), overwrite(1, 2).apply(OWNER.args())))) {
            assertRejected(other, Reason.UNSUPPORTED_LOCK, null);
        }
    }

    @Test
    void eachOfSeveralLocksGetsItsOwnResult() {
        Wallet second = new JoyIdWallet(OWNER.code(), Encoding.u64(2));
        Draft draft = payment(OWNER, ALICE, second).sign(OWNER).sign(ALICE);

        assertAccepted(draft.sign(second).submission());
        Verdict verdict = assertRejected(draft.sign(second, flip(70)).submission(), Reason.INVALID_SIGNATURE, 11);
        assertThat(verdict.rejection().input()).isEqualTo(2);
        assertThat(statuses(verdict)).isEqualTo("valid");
    }
}
