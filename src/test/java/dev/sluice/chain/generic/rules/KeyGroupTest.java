package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.ANN;
import static dev.sluice.chain.generic.rules.Fixtures.BOB;
import static dev.sluice.chain.generic.rules.Fixtures.CAT;
import static dev.sluice.chain.generic.rules.Fixtures.DAN;
import static dev.sluice.chain.generic.rules.Fixtures.accepted;
import static dev.sluice.chain.generic.rules.Fixtures.coin;
import static dev.sluice.chain.generic.rules.Fixtures.keys;
import static dev.sluice.chain.generic.rules.Fixtures.only;
import static dev.sluice.chain.generic.rules.Fixtures.rejected;
import static dev.sluice.chain.generic.rules.Fixtures.spend;
import static dev.sluice.chain.generic.rules.Fixtures.to;
import static dev.sluice.chain.generic.rules.Fixtures.tx;
import static dev.sluice.chain.generic.rules.Fixtures.withFirstInput;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.TransactionBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyGroupTest {
    private final KeySet high = only(ANN);
    private final KeySet middle = only(BOB);
    private final KeySet low = only(CAT);
    private final KeySet other = only(DAN);
    private final KeySet hiddenHigh = KeySet.ofHash(high.hash());
    private final Lock group = group(high, middle, low);

    @Test
    void anyOneSetPassesWithItsOwnKeys() {
        accepted(tx().spendAs(high, coin(0, group), ANN).pay(1, group).sign());
        accepted(tx().spendAs(low, coin(0, group), CAT).pay(1, group).sign());
        rejected(tx().spendAs(high, coin(0, group), CAT).pay(1, group).sign(), Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void aSetAddsReplacesAndDeletesAtItsRankOrBelow() {
        for (Lock next : List.of(group(high, middle, low, other), group(high, other, middle, low),
                group(high, other, low), group(high, middle, other), group(high, middle), group(high, low),
                group(high), group(high, KeySet.ofHash(middle.hash()), low))) {
            accepted(byMiddle(group).pay(1, next).sign());
        }
    }

    @Test
    void aSetTouchesNoneAboveIt() {
        for (Lock next : List.of(group(other, high, middle, low), group(other, middle, low), group(middle, low),
                group(middle, high, low), group(KeySet.tolerant(0, 1, keys(ANN)), middle, low))) {
            rejected(byMiddle(group).pay(1, next).sign(), Reason.INSUFFICIENT_PRIORITY);
        }
        rejected(tx().spendAs(low, coin(0, group), CAT).pay(1, group(high)).sign(), Reason.INSUFFICIENT_PRIORITY);
    }

    @Test
    void aHigherSetKeepsItsForm() {
        Lock hidden = group(hiddenHigh, middle, low);
        accepted(byMiddle(hidden).pay(1, hidden).sign());
        rejected(byMiddle(hidden).pay(1, group).sign(), Reason.INSUFFICIENT_PRIORITY);
        rejected(byMiddle(group).pay(1, hidden).sign(), Reason.INSUFFICIENT_PRIORITY);
    }

    @Test
    void aGroupHasNoGap() {
        accepted(byMiddle(group).pay(1, group(high, low)).sign());
        rejected(byMiddle(group).pay(1, group(high, KeySet.exact(0, 0, keys()), low)).sign(), Reason.MALFORMED_LOCK);
        rejected(byMiddle(group).pay(1, group()).sign(), Reason.MALFORMED_LOCK);
    }

    @Test
    void onlyTheFirstSetEndsOrRenamesAGroup() {
        Lock renamed = Lock.keyGroup("other", List.of(high, middle, low));
        for (Lock next : List.of(to(BOB), renamed)) {
            accepted(tx().spendAs(high, coin(0, group), ANN).pay(1, next).sign());
            rejected(byMiddle(group).pay(1, next).sign(), Reason.INSUFFICIENT_PRIORITY);
        }
    }

    @Test
    void oneOutputCarriesASpentGroupOn() {
        accepted(tx().spend(coin(0, to(ANN)), ANN).pay(1, group).pay(1, group).sign());
        rejected(byMiddle(group).pay(1, group).pay(99, group(middle)).sign(), Reason.INVALID_TRANSACTION);
    }

    @Test
    void anInputLendsNoRankToAnotherOfItsName() {
        accepted(byMiddle(group).spendAs(low, coin(1, group), CAT).pay(1, group).sign());
        rejected(byMiddle(group).spendAs(low, coin(1, group), CAT).pay(1, group(high, other)).sign(),
                Reason.INSUFFICIENT_PRIORITY);
        Lock namesake = group(middle);
        rejected(tx().spendAs(middle, coin(1, namesake), BOB).spendAs(middle, coin(0, group), BOB).pay(1, namesake)
                .sign(), Reason.INSUFFICIENT_PRIORITY);
    }

    @Test
    void aHashOnlySetIsShownByItsInput() {
        Submission good = tx().spendAs(high, coin(0, group(hiddenHigh)), ANN).sign();
        accepted(good);
        var another = (LockTerms.KeySet) Decoder.spentOutput(spend(Lock.keySet(other)).spent().getFirst().output())
                .lock();
        rejected(choosing(good, new Input.SetChoice(0, another)), Reason.LOCK_MISMATCH);
        rejected(choosing(good, new Input.SetChoice(0, null)), Reason.MALFORMED_WITNESS);
        rejected(choosing(byMiddle(group).pay(1, group).sign(), new Input.SetChoice(1, another)),
                Reason.MALFORMED_WITNESS);
        KeySet free = KeySet.tolerant(0, 0, keys(ANN));
        rejected(tx().spendAs(free, coin(0, group(KeySet.ofHash(free.hash())))).sign(), Reason.MALFORMED_LOCK);
    }

    @Test
    void theChoiceOfSetIsSignedAndInRange() {
        Lock twice = group(high, high);
        Submission good = tx().spendAs(high, coin(0, twice), ANN).pay(1, twice).sign();
        accepted(good);
        rejected(choosing(good, new Input.SetChoice(1, null)), Reason.INVALID_SIGNATURE);
        rejected(choosing(good, new Input.SetChoice(2, null)), Reason.MALFORMED_WITNESS);
        rejected(choosing(good, null), Reason.MALFORMED_WITNESS);
        rejected(choosing(spend(to(ANN), ANN), new Input.SetChoice(0, null)), Reason.MALFORMED_WITNESS);
    }

    private TransactionBuilder byMiddle(Lock spent) {
        return tx().spendAs(middle, coin(0, spent), BOB);
    }

    private static Lock group(KeySet... sets) {
        return Lock.keyGroup("treasury", List.of(sets));
    }

    private static Submission choosing(Submission original, Input.SetChoice set) {
        return withFirstInput(original, in -> new Input(in.txId(), in.index(), in.arguments(), set, in.signatures()));
    }
}
