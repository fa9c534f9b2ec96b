package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.flip;
import static dev.sluice.chain.ckb.rules.Fixtures.outPoint;
import static dev.sluice.chain.ckb.rules.Fixtures.overwrite;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.underLock;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.MultisigWallet;
import dev.sluice.chain.ckb.traffic.Signing;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"MULTISIG_LEGACY", "MULTISIG_INTERIM", "MULTISIG_V2"})
record MultisigLockTest(LockKind kind) {
    private static final Signing GOOD = Signing.by(1, 2, 0, 2);
    private static final int FIRST_SIGNATURE = 4 + 3 * 20;

    @Test
    void acceptsSignaturesInAnyOrder() {
        assertThat(statuses(assertAccepted(ofThree(GOOD)))).isEqualTo("valid absent valid");
        assertThat(statuses(assertAccepted(ofThree(Signing.by(1, 2, 1, 0))))).isEqualTo("valid valid absent");
    }

    @Test
    void takesExactlyTheThreshold() {
        assertThat(statuses(assertRejected(ofThree(Signing.by(1, 2, 0, 1, 2)), Reason.SURPLUS_SIGNATURES, -22)))
                .isEqualTo("unchecked unchecked unchecked");
        assertRejected(ofThree(Signing.by(1, 2, 0)), Reason.INSUFFICIENT_SIGNATURES, -22);
        assertThat(statuses(assertRejected(withLockField(ofThree(GOOD), overwrite(FIRST_SIGNATURE, new int[65])),
                Reason.INSUFFICIENT_SIGNATURES, -11))).isEqualTo("absent absent valid");
    }

    @Test
    void theRequiredKeysMustSign() {
        assertThat(statuses(assertRejected(ofThree(Signing.by(1, 2, 1, 2)), Reason.MISSING_REQUIRED_KEY, -52)))
                .isEqualTo("absent valid valid");
    }

    @Test
    void aKeySignsAsOftenAsItIsListed() {
        assertRejected(ofThree(Signing.by(0, 2, 1, 1)), Reason.DUPLICATE_SIGNER, -52);
        assertAccepted(signed(wallet(Collections.nCopies(2, KEYS.getFirst()), Signing.by(2, 2, 0, 0), null)));
    }

    @Test
    void aBadRecoveryIdMarksItsCosigner() {
        Submission badId = withLockField(ofThree(GOOD), overwrite(FIRST_SIGNATURE + 129, 27));

        assertThat(statuses(assertRejected(badId, Reason.MALFORMED_SIGNATURE, -102))).isEqualTo("valid absent invalid");
        assertThat(statuses(
                assertRejected(withLockField(badId, flip(FIRST_SIGNATURE + 100)), Reason.MALFORMED_SIGNATURE, -102)))
                .isEqualTo("valid absent absent");
    }

    @Test
    void aSignatureByNoListedKeyIsInvalid() {
        assertRejected(withLockField(ofThree(GOOD), flip(FIRST_SIGNATURE + 40)), Reason.INVALID_SIGNATURE, -52);
    }

    @ParameterizedTest
    @CsvSource({"0, 128, -41", "3, 0, -42", "2, 0, -43", "2, 4, -43", "1, 3, -44"})
    void anImpossibleHeaderIsAMalformedLock(int index, int value, int exit) {
        assertRejected(withLockField(ofThree(GOOD), overwrite(index, value)), Reason.MALFORMED_LOCK, exit);
    }

    @Test
    void aFieldOfAnyOtherLengthIsAMalformedWitness() {
        for (int length : new int[]{3, 30, FIRST_SIGNATURE + 129}) {
            assertRejected(withLockField(ofThree(GOOD), field -> field.slice(0, length)), Reason.MALFORMED_WITNESS,
                    -22);
        }
    }

    @Test
    void theArgsCommitToTheRuleAndTheKeys() {
        assertRejected(withLockField(ofThree(GOOD), overwrite(1, 0)), Reason.LOCK_MISMATCH, -51);
        assertRejected(withLockField(ofThree(GOOD), flip(30)), Reason.LOCK_MISMATCH, -51);
        assertRejected(underLock(ofThree(GOOD), code(kind), Encoding.zeros(24)), Reason.MALFORMED_LOCK, -1);
    }

    @ParameterizedTest
    @CsvSource({"64, 64,", "64, 63, -24", "64, 8000000000000064, -23",
            // Absolute epochs compare by number and fraction; relative ones as plain integers.
            "2000040002000009, 2000020001000009,", "2000020001000009, 2000040001000009, -24",
            "2000040002000009, 200001000000000a,", "a000040002000009, a00001000000000a, -24"})
    void everyInputIsHeldToTheSinceBound(String boundHex, String sinceHex, Integer exit) {
        long bound = Long.parseUnsignedLong(boundHex, 16);
        Submission submission = spendingAt(bound, bound, Long.parseUnsignedLong(sinceHex, 16));
        if (exit == null) {
            assertAccepted(submission);
        } else {
            assertThat(statuses(assertRejected(submission, Reason.SCRIPT_FAILED, exit)))
                    .isEqualTo("unchecked unchecked unchecked");
        }
    }

    @Test
    void onlyV2ChecksSinceBeforeTheWitness() {
        Submission early = spendingAt(100L, 100, 99);
        Submission noWitness = withWitnesses(early);
        Submission otherKeys = withLockField(early, flip(30));
        if (kind == LockKind.MULTISIG_V2) {
            assertRejected(noWitness, Reason.SCRIPT_FAILED, -24);
            assertRejected(otherKeys, Reason.SCRIPT_FAILED, -24);
        } else {
            assertRejected(noWitness, Reason.MALFORMED_WITNESS, -3);
            assertRejected(otherKeys, Reason.LOCK_MISMATCH, -51);
        }
        assertRejected(withLockField(early, flip(FIRST_SIGNATURE + 40)), Reason.SCRIPT_FAILED, -24);
    }

    @Test
    void withoutABoundOnlyV2AllowsSinceFlags() {
        assertAccepted(spendingAt(null, 0, 100));
        Submission relative = spendingAt(null, 0, Long.MIN_VALUE + 100);
        if (kind == LockKind.MULTISIG_V2) {
            assertAccepted(relative);
        } else {
            assertRejected(relative, Reason.SCRIPT_FAILED, -23);
        }
    }

    @Test
    void onlyLegacyFailsOnKeysFarDownItsList() {
        Submission eleventh = signed(wallet(KEYS, Signing.by(0, 1, 10), null));
        Submission seventeenth = signed(wallet(KEYS, Signing.by(0, 1, 16), null));

        assertAccepted(signed(wallet(KEYS, Signing.by(0, 3, 9, 11, 15), null)));
        assertAccepted(signed(wallet(KEYS, new Signing(0, 17, IntStream.range(0, 17).boxed().toList()), null)));
        if (kind == LockKind.MULTISIG_LEGACY) {
            assertRejected(eleventh, Reason.SCRIPT_FAILED, -52);
            assertRejected(seventeenth, Reason.UNSUPPORTED_LOCK, null);
        } else {
            assertAccepted(eleventh);
            assertAccepted(seventeenth);
        }
    }

    private Submission ofThree(Signing signing) {
        return signed(wallet(KEYS.subList(0, 3), signing, null));
    }

    private Submission spendingAt(Long bound, long firstSince, long secondSince) {
        Wallet owner = wallet(KEYS.subList(0, 3), GOOD, bound);
        DraftCell cell = DraftCell.plain(1_000 * CKB, owner.lock());
        return payment().spend(outPoint(0), firstSince, cell).spend(outPoint(1), secondSince, cell).sign(owner)
                .submission();
    }

    private Wallet wallet(List<Secp256k1Key> keys, Signing signing, Long since) {
        return new MultisigWallet(code(kind), keys, signing, since);
    }
}
