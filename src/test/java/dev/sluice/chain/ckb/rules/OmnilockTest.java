package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.BOB;
import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertExit;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.onTestnet;
import static dev.sluice.chain.ckb.rules.Fixtures.outPoint;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.u128;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.omnilock.OmnilockField;
import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.OmnilockMultisigWallet;
import dev.sluice.chain.ckb.traffic.OmnilockWallet;
import dev.sluice.chain.ckb.traffic.Signing;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OmnilockTest {
    private static final CodeId CODE = code(LockKind.OMNILOCK);
    private static final Wallet OWNER = wallet(SingleKeyAuth.ETHEREUM, OmnilockWallet.NO_MODE);
    private static final Bytes INFO_TYPE = Encoding.script(CODE, Encoding.octets(1));
    private static final Bytes TOKEN_TYPE = Encoding.script(CODE, Encoding.octets(2));

    @ParameterizedTest
    @EnumSource
    void eachAuthTakesItsOwnersSignatureOfThisTransaction(SingleKeyAuth auth) {
        Wallet owner = wallet(auth, OmnilockWallet.NO_MODE);
        Draft draft = payment(owner).sign(owner);

        assertThat(statuses(assertAccepted(draft.submission()))).isEqualTo("valid");
        for (Bytes denied : List.of(KEYS.getFirst().publicKey(), ALICE.args(), owner.args().slice(1, 21))) {
            assertThat(Validators.reason(Validators.verdict(draft.submission(), Map.of("denied-keys", denied.toHex()))))
                    .isEqualTo(Reason.FORBIDDEN_KEY);
        }
        assertThat(statuses(assertRejected(draft.witness(1, Bytes.EMPTY).submission(), Reason.INVALID_SIGNATURE, -31)))
                .isEqualTo("invalid");
    }

    @Test
    void theMultisigReportsEachKey() {
        assertThat(statuses(assertAccepted(multisig(3, Signing.by(1, 2, 2, 0))))).isEqualTo("valid absent valid");
        assertThat(statuses(assertRejected(multisig(3, Signing.by(1, 2, 2, 1)), Reason.MISSING_REQUIRED_KEY, -52)))
                .isEqualTo("absent valid valid");
        assertAccepted(multisig(20, Signing.by(0, 2, 10, 19)));
    }

    @Test
    void aSignatureBeyondTheLocksBufferIsUnsupported() {
        assertRejected(multisig(13, new Signing(0, 13, IntStream.range(0, 13).boxed().toList())),
                Reason.UNSUPPORTED_LOCK, null);
    }

    @Test
    void aMultisigWithoutSignaturesFailsAsTheBinaryDoes() {
        Submission good = multisig(3, Signing.by(0, 1, 0));

        assertRejected(withWitnesses(good), Reason.MALFORMED_WITNESS, -3);
        assertRejected(withWitnesses(good, Bytes.EMPTY), Reason.MALFORMED_WITNESS, -2);
        assertRejected(withLockField(good, _ -> OmnilockField.ABSENT.encode()), Reason.MALFORMED_LOCK, -42);
    }

    @Test
    void aLaxTableIsUnsupportedAndAPlaceholderIsMalformed() {
        assertRejected(withLockField(signed(OWNER), field -> Encoding.join(field, Encoding.zeros(1))),
                Reason.UNSUPPORTED_LOCK, null);
        assertRejected(withLockField(signed(OWNER), field -> Encoding.zeros(field.length())), Reason.MALFORMED_WITNESS,
                8);
        assertRejected(withLockField(signed(OWNER), _ -> new OmnilockField(null, Encoding.octets(1), null).encode()),
                Reason.MALFORMED_WITNESS, null);
    }

    @Test
    void aFailureInAnotherLockOutranksAnUnsupportedOmnilock() {
        Draft draft = payment(OWNER, ALICE).witness(0, Encoding.octets(1)).sign(ALICE);

        assertRejected(draft.submission(), Reason.UNSUPPORTED_LOCK, null);
        assertRejected(draft.witness(2, Bytes.EMPTY).submission(), Reason.INVALID_SIGNATURE, -31);
    }

    @Test
    void onlyMainnetIgnoresUnknownModesAndCobuildWitnesses() {
        for (String network : List.of(Submission.MAINNET, Submission.TESTNET)) {
            CodeId code = LockKind.OMNILOCK.defaultCode(network);
            Wallet plain = new OmnilockWallet(code, SingleKeyAuth.CKB, KEYS.getFirst(), OmnilockWallet.NO_MODE);
            Wallet unknownMode = new OmnilockWallet(code, SingleKeyAuth.CKB, KEYS.getFirst(), Encoding.octets(0x10));
            Submission cobuild = payment(plain).witness(1, Encoding.u32(0xff000001)).sign(plain).submission();
            for (Submission submission : List.of(signed(unknownMode), cobuild)) {
                if (network.equals(Submission.MAINNET)) {
                    assertAccepted(submission);
                } else {
                    assertRejected(onTestnet(submission), Reason.UNSUPPORTED_LOCK, null);
                }
            }
        }
    }

    @Test
    void anOwnerLockNeedsAnInputOfItsOwner() {

        Bytes args = Encoding.join(Encoding.octets(0xfc), CkbHash.blake160(ALICE.lock()), OmnilockWallet.NO_MODE);
        DraftCell cell = DraftCell.plain(1_000 * CKB, Encoding.script(CODE, args));

        assertAccepted(payment(ALICE).spend(outPoint(1), 0, cell).sign(ALICE).submission());
        assertRejected(payment(BOB).spend(outPoint(1), 0, cell).sign(BOB).submission(), Reason.SCRIPT_FAILED, 70);
    }

    @ParameterizedTest
    @CsvSource({"100,", "99, -24"})
    void theTimeLockHoldsEveryInput(long since, Integer exit) {
        Wallet owner = wallet(SingleKeyAuth.CKB, Encoding.join(Encoding.octets(4), Encoding.u64(100)));
        DraftCell cell = DraftCell.plain(1_000 * CKB, owner.lock());

        assertExit(payment().spend(outPoint(0), 100, cell).spend(outPoint(1), since, cell).sign(owner).submission(),
                exit);
    }

    @ParameterizedTest
    @CsvSource({"150, 60,", "200, 110,", "201, 111, 90", "150, 61, 91", "99, 9, 92"})
    void theInfoCellRecordsWhatIsIssued(long supplyAfter, long tokensAfter, Integer exit) {
        Wallet owner = wallet(SingleKeyAuth.CKB, Encoding.join(Encoding.octets(8), CkbHash.of(INFO_TYPE)));
        Draft draft = new Draft()
                .spend(outPoint(0), 0, infoCell(owner, 100)).spend(outPoint(1), 0, tokenCell(owner, 10))
                .pay(infoCell(owner, supplyAfter)).pay(tokenCell(owner, tokensAfter));

        assertExit(draft.sign(owner).submission(), exit);
    }

    private static DraftCell infoCell(Wallet owner, long supply) {
        return new DraftCell(1_000 * CKB, owner.lock(), INFO_TYPE,
                Encoding.join(Encoding.zeros(1), u128(supply), u128(200), CkbHash.of(TOKEN_TYPE)));
    }

    private static DraftCell tokenCell(Wallet owner, long amount) {
        return new DraftCell(1_000 * CKB, owner.lock(), TOKEN_TYPE, u128(amount));
    }

    private static Wallet wallet(SingleKeyAuth auth, Bytes mode) {
        return new OmnilockWallet(CODE, auth, KEYS.getFirst(), mode);
    }

    private static Submission multisig(int keys, Signing signing) {
        return signed(new OmnilockMultisigWallet(CODE, KEYS.subList(0, keys), signing));
    }
}
