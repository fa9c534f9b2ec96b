package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.BOB;
import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.outPoint;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.withRawField;
import static dev.sluice.chain.ckb.rules.Fixtures.withSpent;
import static dev.sluice.chain.ckb.rules.Fixtures.withTx;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionRulesTest {
    private static final Submission GOOD = signed(ALICE);
    private static final Bytes DAO = Encoding.script(
            CodeId.parse("82d76d1b75fe2fd9a27dfbaa65a039221a380d76c926f378d3f81cf3e7e13f2e:type"), Bytes.EMPTY);
    private static final Bytes DEPOSIT = Encoding.u64(0);
    private static final Bytes WITHDRAWING = Encoding.u64(4_191);

    @Test
    void theIdLeavesOutTheWitnessesAndStandsInRejectionsToo() {
        assertThat(assertRejected(withWitnesses(GOOD), Reason.MALFORMED_WITNESS, -3).txId())
                .isEqualTo(assertAccepted(GOOD).txId())
                .isEqualTo(CkbHash.of(fields(GOOD.tx()).getFirst()).toHex());
    }

    @Test
    void onlyTheExactEncodingDecodes() {
        List<Bytes> threeFields = fields(GOOD.tx());
        threeFields.add(Bytes.EMPTY);
        for (Submission bad : List.of(withTx(GOOD, Bytes.EMPTY), withTx(GOOD, Encoding.table(threeFields)),
                withTx(GOOD, Encoding.join(GOOD.tx(), Encoding.zeros(1))), withRawField(GOOD, 0, Encoding.zeros(5)),
                withRawField(GOOD, 1, Encoding.fixvec(List.of(dep(2)))), paying(lockOfHashType(3)))) {
            assertThat(assertRejected(bad, Reason.MALFORMED_TRANSACTION, null).txId()).isNull();
        }
    }

    @Test
    void theVersionIsZero() {
        assertInvalid(withRawField(GOOD, 0, Encoding.u32(1)), -302, "the version is 1");
    }

    @Test
    void thereAreInputsAndOutputsWithDataForEach() {
        assertInvalid(payment().submission(), -302, "no inputs");
        assertInvalid(withRawField(GOOD, 4, Encoding.table(List.of())), -302, "no outputs");
        assertInvalid(withRawField(GOOD, 5, Encoding.table(List.of())), -302, "outputs_data 0");
    }

    @Test
    void noDepRepeats() {
        assertAccepted(payment(ALICE).dependOn(dep(0)).dependOn(dep(1)).sign(ALICE).submission());
        assertInvalid(payment(ALICE).dependOn(dep(1)).dependOn(dep(1)).submission(), -302, "cell dep 1 repeats");
        assertInvalid(withRawField(GOOD, 2, Encoding.fixvec(Collections.nCopies(2, Encoding.zeros(32)))), -302,
                "header dep 1 repeats");
    }

    @Test
    void thereAreAtMost2048CellDeps() {
        Draft draft = payment(ALICE);
        for (int i = 0; i < 2_048; i++) {
            draft.dependOn(Encoding.join(outPoint(100 + i), Encoding.octets(0)));
        }

        assertAccepted(draft.sign(ALICE).submission());
        assertRejected(draft.dependOn(dep(1)).sign(ALICE).submission(), Reason.LIMIT_EXCEEDED, -301);
    }

    @Test
    void anOutputsTypeScriptHasAUsableHashType() {
        assertAccepted(paying(typeOfHashType(4)));
        assertInvalid(paying(typeOfHashType(6)), -302, "its type script has hash type 6");
    }

    @Test
    void anOutputsLockHasAUsableHashType() {
        assertAccepted(paying(lockOfHashType(4)));
        assertInvalid(paying(lockOfHashType(6)), -302, "hash type 6");
    }

    @Test
    void noCellIsSpentTwiceAndNoneIsTheNullOutPoint() {
        DraftCell cell = DraftCell.plain(1_000 * CKB, ALICE.lock());
        Bytes nothing = Encoding.join(Encoding.zeros(32), Encoding.u32(-1));

        assertInvalid(payment(ALICE).spend(outPoint(0), 7, cell).submission(), -301, "same cell as input 0");
        assertInvalid(payment().spend(nothing, 0, cell).submission(), -1108, "null out point");
        assertInvalid(payment(ALICE).spend(nothing, 0, cell).submission(), -301, "input 1: spends the null");
    }

    @Test
    void eachInputHasExactlyOneReadableSpentCell() {
        SpentOutput cell = GOOD.spent().getFirst();

        assertRejected(withSpent(GOOD), Reason.MISSING_SPENT_OUTPUT, null);
        assertRejected(withSpent(GOOD, SpentOutput.MISSING), Reason.MISSING_SPENT_OUTPUT, null);
        assertRejected(withSpent(GOOD, cell, cell), Reason.MALFORMED_RECORD, null);
        assertRejected(withSpent(GOOD, SpentOutput.of(cell.output().slice(1))), Reason.MALFORMED_RECORD, null);
    }

    @ParameterizedTest
    @CsvSource({"8000000000000005, true", "40000000ffffffff, true", "2000000000000009, true", "2000020001000009, true",
            "6000000000000000, false", "0100000000000000, false", "1000000000000000, false", "2000020002000009, false",
            "a000000001000009, false"})
    void sinceIsWellFormed(String since, boolean wellFormed) {
        Submission submission = payment()
                .spend(outPoint(0), Long.parseUnsignedLong(since, 16), DraftCell.plain(1_000 * CKB, ALICE.lock()))
                .sign(ALICE).submission();
        if (wellFormed) {
            assertAccepted(submission);
        } else {
            assertInvalid(submission, -302, since);
        }
    }

    @Test
    void outputsHoldNoMoreThanInputs() {
        assertAccepted(paying(DraftCell.plain(500 * CKB, BOB.lock())));
        assertInvalid(paying(DraftCell.plain(500 * CKB + 1, BOB.lock())), -1108, "100000000001 shannons");
        assertInvalid(paying(DraftCell.plain(Long.MIN_VALUE, BOB.lock())), -1108, "the inputs only");
        assertInvalid(paying(DraftCell.plain(-1, BOB.lock())), -1108, "outputs overflow");
    }

    @Test
    void aDaoWithdrawalMayPayOutMore() {
        assertAccepted(fromDao(499 * CKB, WITHDRAWING).sign(ALICE).submission());
    }

    @Test
    void aDaoDepositEarnsNothingYet() {
        assertAccepted(fromDao(500 * CKB, DEPOSIT).sign(ALICE).submission());
        assertInvalid(fromDao(500 * CKB - 1, DEPOSIT).sign(ALICE).submission(), -1108, "the inputs only");
    }

    @Test
    void notEvenADaoWithdrawalMayOverflow() {
        assertInvalid(fromDao(499 * CKB, WITHDRAWING).pay(DraftCell.plain(-1, BOB.lock())).sign(ALICE).submission(),
                -1108, "outputs overflow");
        assertInvalid(fromDao(499 * CKB, WITHDRAWING).spend(outPoint(1), 0, DraftCell.plain(-1, ALICE.lock()))
                .sign(ALICE).submission(), -1108, "inputs overflow");
    }

    @Test
    void anOutputPaysForItsOwnBytes() {
        long needed = (61 + 33 + 8) * CKB;

        assertAccepted(paying(new DraftCell(needed, BOB.lock(), DAO, Encoding.zeros(8))));
        assertInvalid(paying(new DraftCell(needed - 1, BOB.lock(), DAO, Encoding.zeros(8))), -302, "needs " + needed);
    }

    private static Submission paying(DraftCell secondOutput) {
        return payment(ALICE).pay(secondOutput).sign(ALICE).submission();
    }

    private static DraftCell lockOfHashType(int hashType) {
        return DraftCell.plain(100 * CKB, Encoding.script(new CodeId(Encoding.zeros(32), hashType), Bytes.EMPTY));
    }

    private static DraftCell typeOfHashType(int hashType) {
        return new DraftCell(100 * CKB, BOB.lock(),
                Encoding.script(new CodeId(Encoding.zeros(32), hashType), Bytes.EMPTY), Bytes.EMPTY);
    }

    /** An unsigned payment of 500 CKB from one DAO cell. */
    private static Draft fromDao(long capacity, Bytes data) {
        return payment().spend(outPoint(0), 0, new DraftCell(capacity, ALICE.lock(), DAO, data));
    }

    private static Bytes dep(int depType) {
        return Encoding.join(outPoint(9), Encoding.octets(depType));
    }

    private static void assertInvalid(Submission submission, int nativeCode, String cause) {
        assertThat(assertRejected(submission, Reason.INVALID_TRANSACTION, nativeCode).rejection().message())
                .contains(cause);
    }
}
