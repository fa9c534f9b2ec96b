package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.BOB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.onTestnet;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.traffic.MultisigWallet;
import dev.sluice.chain.ckb.traffic.OmnilockWallet;
import dev.sluice.chain.ckb.traffic.SighashWallet;
import dev.sluice.chain.ckb.traffic.Signing;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.config.SettingException;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CkbSettingsTest {
    private static final Submission TWO_GROUPS = payment(ALICE, BOB).witness(2, Encoding.zeros(1_000)).sign(ALICE)
            .sign(BOB).submission();

    @Test
    void theSizeLimitCountsFourBytesMoreThanTheTransaction() {
        assertLimit("ckb.limits.tx-bytes", TWO_GROUPS.tx().length() + 4);
    }

    @Test
    void theDefaultSizeLimitIsThePools() {
        Submission large = payment(ALICE).witness(1, Encoding.zeros(512_000)).submission();

        assertThat(assertRejected(large, Reason.LIMIT_EXCEEDED, -1110).txId())
                .isEqualTo(assertAccepted(signed(ALICE)).txId());
    }

    @Test
    void whatFitsNoBlockFailsBeforeThePoolMeasuresIt() {
        int room = 597_000 - 4 - payment(ALICE).witness(1, Encoding.zeros(0)).submission().tx().length();

        assertRejected(payment(ALICE).witness(1, Encoding.zeros(room)).submission(), Reason.LIMIT_EXCEEDED, -1110);
        assertRejected(payment(ALICE).witness(1, Encoding.zeros(room + 1)).submission(), Reason.LIMIT_EXCEEDED, -302);
    }

    @Test
    void signaturesAreCountedOverAllLocks() {
        assertLimit("ckb.limits.signatures", 2);
    }

    @Test
    void aSharedWitnessCountsOnceForEachLockThatHashesIt() {
        assertLimit("ckb.limits.hashed-bytes", 2 * (8 + 85 + 8 + 1_000));
    }

    @Test
    void aDeploymentCanBeAddedOnOneNetworkOrTakenAway() {
        CodeId own = CodeId.parse("11".repeat(32) + ":data2");
        Submission submission = signed(new SighashWallet(own, KEYS.getFirst()));
        Map<String, String> policy = Map.of("ckb.testnet.secp256k1-sighash", own + ", " + ALICE.code(),
                "ckb.mainnet.secp256k1-sighash", "");

        assertThat(Validators.verdicts(
                List.of(onTestnet(submission), onTestnet(signed(ALICE)), submission, signed(ALICE)), policy))
                .extracting(Validators::reason)
                .containsExactly(null, null, Reason.UNSUPPORTED_LOCK, Reason.UNSUPPORTED_LOCK);
    }

    @Test
    void aKnownCodeHashUnderAnotherHashTypeIsUnknown() {
        assertRejected(signed(new SighashWallet(new CodeId(ALICE.code().codeHash(), 0), KEYS.getFirst())),
                Reason.UNSUPPORTED_LOCK, null);
    }

    @Test
    void aBadOrAmbiguousDeploymentIsAnErrorThatNamesItsSetting() {
        String key = "ckb.mainnet.quantum-multisig";

        assertThatThrownBy(() -> Chains.policy(Map.of(key, "11".repeat(32)))).hasMessageContainingAll(key, "a colon");
        assertThatThrownBy(() -> Validators.verdict(TWO_GROUPS, Map.of(key, ALICE.code().toString())))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll(key, "ckb.mainnet.secp256k1-sighash");
    }

    @Test
    void aPolicyThatListsAWalletLockUnderAnOlderKindKeepsItsMeaning() {
        Wallet owner = new SighashWallet(code(LockKind.ANYONE_CAN_PAY), KEYS.getFirst());
        Verdict verdict = Validators.verdict(signed(owner),
                Map.of("ckb.mainnet.secp256k1-sighash", owner.code().toString()));

        assertThat(verdict.rejection()).isNull();
        assertThat(verdict.locks().getFirst().kind()).isEqualTo("secp256k1-sighash");
    }

    @Test
    void aWalletLockCanBeMoved() {
        CodeId own = CodeId.parse("11".repeat(32) + ":type");
        List<Submission> submissions = Stream.of(own, code(LockKind.OMNILOCK))
                .map(code -> signed(
                        new OmnilockWallet(code, SingleKeyAuth.TRON, KEYS.getFirst(), OmnilockWallet.NO_MODE)))
                .toList();

        assertThat(Validators.verdicts(submissions, Map.of("ckb.mainnet.omnilock", own.toString())))
                .extracting(Validators::reason).containsExactly(null, Reason.UNSUPPORTED_LOCK);
    }

    @Test
    void aSecp256k1SignerMayBeDeniedByItsPublicKey() {
        Map<String, String> policy = Map.of("denied-keys", KEYS.get(1).publicKey().toHex());
        Wallet multisig = new MultisigWallet(code(LockKind.MULTISIG_V2), KEYS, Signing.by(0, 2, 0, 1), null);

        assertThat(Validators.verdicts(List.of(signed(ALICE), signed(BOB), signed(multisig)), policy))
                .extracting(Validators::reason).containsExactly(null, Reason.FORBIDDEN_KEY, Reason.FORBIDDEN_KEY);
    }

    private static void assertLimit(String key, int needed) {
        assertThat(Validators.verdict(TWO_GROUPS, Map.of(key, String.valueOf(needed))).rejection()).isNull();
        Rejection rejection = Validators.verdict(TWO_GROUPS, Map.of(key, String.valueOf(needed - 1))).rejection();
        assertThat(rejection.reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
        assertThat(rejection.message()).contains(key, String.valueOf(needed));
    }
}
