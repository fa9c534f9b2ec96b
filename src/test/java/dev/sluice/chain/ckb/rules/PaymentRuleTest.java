package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.BOB;
import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertExit;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.outPoint;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.u128;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.OmnilockWallet;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaymentRuleTest {
    private static final long HELD = 1_000 * CKB;
    /** At least 100 shannons, or 10 tokens. */
    private static final Bytes MINIMUMS = Encoding.octets(2, 1);
    private static final Bytes ANYONE_CAN_PAY = Encoding.script(code(LockKind.ANYONE_CAN_PAY),
            Encoding.join(BOB.args(), MINIMUMS));
    private static final Bytes OMNILOCK = new OmnilockWallet(code(LockKind.OMNILOCK), SingleKeyAuth.CKB, KEYS.get(1),
            Encoding.join(Encoding.octets(2), MINIMUMS)).lock();

    @ParameterizedTest
    @CsvSource({"100, 0,", "0, 10,", "100, 10,", "99, 0, -42", "0, 9, -42", "0, 0, -42", "100, 9, -42", "100, -1, -42",
            "-1, 10, -42"})
    void oneAmountGrowsByItsMinimumAndTheOtherDoesTooOrStays(long shannons, long tokens, Integer exit) {
        for (Bytes lock : List.of(ANYONE_CAN_PAY, OMNILOCK)) {
            assertExit(pay(List.of(token(lock, 1, 0, 0)), List.of(token(lock, 1, shannons, tokens))), exit);
        }
    }

    @Test
    void inputsAndOutputsPairOneToOne() {
        for (Bytes lock : List.of(ANYONE_CAN_PAY, OMNILOCK)) {
            DraftCell before = DraftCell.plain(HELD, lock);
            DraftCell after = DraftCell.plain(HELD + 100, lock);

            assertThat(statuses(assertAccepted(pay(List.of(before), List.of(after))))).isEqualTo("absent");
            assertExit(pay(List.of(before), List.of()), -44);
            assertExit(pay(List.of(before), List.of(token(lock, 1, 100, 0))), -44);
            assertExit(pay(List.of(before, before), List.of(after)), -45);
            assertExit(pay(List.of(before), List.of(after, after)), -46);
        }
    }

    @Test
    void onlyOmnilockHasTheThreeBugs() {
        assertExit(twoTokens(ANYONE_CAN_PAY), null);
        assertExit(twoTokens(OMNILOCK), -3);
        assertExit(tokenThenCkb(ANYONE_CAN_PAY), null);
        assertRejected(tokenThenCkb(OMNILOCK), Reason.UNSUPPORTED_LOCK, null);
        assertExit(manyInputs(ANYONE_CAN_PAY, 255), -44);
        assertExit(manyInputs(ANYONE_CAN_PAY, 256), -43);
        assertExit(manyInputs(OMNILOCK, 100), -44);
        assertRejected(manyInputs(OMNILOCK, 101), Reason.UNSUPPORTED_LOCK, null);
    }

    @Test
    void anyoneCanPayTakesOnlyALockFieldOf65BytesForASignature() {
        Submission paid = pay(List.of(token(ANYONE_CAN_PAY, 1, 0, 0)), List.of(token(ANYONE_CAN_PAY, 1, 100, 0)));
        Bytes payersWitness = fields(fields(paid.tx()).getLast()).getLast().slice(Integer.BYTES);

        assertAccepted(withWitnesses(paid, Encoding.octets(1, 2, 3), payersWitness));
        assertAccepted(withWitnesses(paid, Encoding.witnessArgs(Encoding.zeros(64)), payersWitness));
        assertRejected(withWitnesses(paid, payersWitness, payersWitness), Reason.INVALID_SIGNATURE, -31);
    }

    private static Submission twoTokens(Bytes lock) {
        return pay(List.of(token(lock, 1, 0, 0), token(lock, 2, 0, 0)),
                List.of(token(lock, 1, 100, 0), token(lock, 2, 100, 0)));
    }

    private static Submission tokenThenCkb(Bytes lock) {
        return pay(List.of(token(lock, 1, 0, 0), DraftCell.plain(HELD, lock)),
                List.of(token(lock, 1, 100, 0), DraftCell.plain(HELD + 100, lock)));
    }

    private static Submission manyInputs(Bytes lock, int count) {
        return pay(Collections.nCopies(count, DraftCell.plain(HELD, lock)), List.of());
    }

    private static DraftCell token(Bytes lock, int token, long moreShannons, long moreTokens) {
        return new DraftCell(HELD + moreShannons, lock, Encoding.script(BOB.code(), Encoding.octets(token)),
                u128(50 + moreTokens));
    }

    /** Alice pays, with the last input. */
    private static Submission pay(List<DraftCell> inputs, List<DraftCell> outputs) {
        Draft draft = payment();
        for (int i = 0; i < inputs.size(); i++) {
            draft.spend(outPoint(i), 0, inputs.get(i));
        }
        outputs.forEach(draft::pay);
        return draft.spend(outPoint(inputs.size()), 0, DraftCell.plain(10 * HELD, ALICE.lock())).sign(ALICE)
                .submission();
    }
}
