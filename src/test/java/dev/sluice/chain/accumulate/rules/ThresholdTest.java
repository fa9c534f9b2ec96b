package dev.sluice.chain.accumulate.rules;

import static dev.sluice.chain.accumulate.rules.Fixtures.ANN;
import static dev.sluice.chain.accumulate.rules.Fixtures.BEN;
import static dev.sluice.chain.accumulate.rules.Fixtures.CAT;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_1;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_2;
import static dev.sluice.chain.accumulate.rules.Fixtures.STRANGER;
import static dev.sluice.chain.accumulate.rules.Fixtures.envelope;
import static dev.sluice.chain.accumulate.rules.Fixtures.litePayment;
import static dev.sluice.chain.accumulate.rules.Fixtures.payment;
import static dev.sluice.chain.accumulate.rules.Fixtures.submission;
import static dev.sluice.chain.accumulate.rules.Fixtures.twoOfThree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.accumulate.traffic.Draft;
import dev.sluice.chain.accumulate.traffic.Draft.Body;
import dev.sluice.chain.accumulate.traffic.Page;
import dev.sluice.chain.accumulate.traffic.Signing;
import dev.sluice.chain.accumulate.traffic.Wire;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ThresholdTest {
    private static final String DELEGATE_BOOK = "acc://d.acme/book";

    private final Page page = twoOfThree(PAGE_1);
    private final Page delegate = new Page(DELEGATE_BOOK + "/1", 2, List.of(BEN, CAT));

    @Test
    void anEnvelopeUnderItsThresholdIsAcceptedAndSaysSo() {
        Verdict verdict = Validators.verdict(submission(payment(page.signedBy(BEN)), page));
        assertThat(verdict.rejection()).isNull();
        assertThat(verdict.locks().getFirst().note())
                .isEqualTo("threshold not met by this envelope: 1 vote to accept, 2 needed");
        assertThat(verdict.locks().getFirst().keys()).extracting(KeyReport::status)
                .containsExactly(KeyStatus.ABSENT, KeyStatus.VALID, KeyStatus.ABSENT);
    }

    @Test
    void eachKeyHasOneVoteAndItsLastCounts() {
        Signing ann = page.signedBy(ANN);
        assertThat(strictly(payment(ann, page.signedBy(BEN)), page)).isNull();
        assertThat(strictly(payment(ann, page.signedBy(BEN).voting(1), page.signedBy(BEN)), page)).isNull();
        assertThat(strictly(litePayment(ANN))).isNull();
        assertThat(List.of(payment(ann), payment(ann, page.signedBy(ANN).at(-1)),
                payment(ann, page.signedBy(ANN).at(-1).voting(1), page.signedBy(BEN)),
                payment(page.signedBy(ANN).voting(3), page.signedBy(BEN))))
                .extracting(envelope -> strictly(envelope, page)).containsOnly(Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void aBooksFirstVoteStands() {
        Page second = new Page(PAGE_2, 1, List.of(BEN));
        Signing ann = page.signedBy(ANN);
        Signing against = second.signedBy(BEN).voting(1);
        assertThat(strictly(payment(ann, page.signedBy(BEN), page.signedBy(BEN).voting(1)), page)).isNull();
        assertThat(strictly(payment(ann, page.signedBy(CAT), against), page, second)).isNull();
        assertThat(List.of(payment(ann, against, second.signedBy(BEN)), payment(ann, against, page.signedBy(CAT))))
                .extracting(envelope -> strictly(envelope, page, second)).containsOnly(Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void aBookThatVotesForgetsItsSignaturesOnOtherPaths() {
        Page owner = new Page(PAGE_1, 1, List.of()).delegatingTo(DELEGATE_BOOK);
        Signing ben = delegate.signedBy(BEN);
        Signing cat = delegate.signedBy(CAT);
        Signing benForOwner = delegate.signedBy(BEN).at(0).onBehalfOf(PAGE_1);
        Signing catForOwner = delegate.signedBy(CAT).at(0).onBehalfOf(PAGE_1);
        assertThat(strictly(payment(ben, cat, benForOwner, catForOwner), owner, delegate)).isNull();
        assertThat(strictly(payment(ben, benForOwner, catForOwner, cat), owner, delegate))
                .isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void aDelegateCannotDoWhatItsDelegatorMayNot() {
        Page owner = new Page(PAGE_2, 1, List.of()).delegatingTo(DELEGATE_BOOK);
        Function<String, Bytes> changing = changed -> envelope(changed, Body.addKey(STRANGER.hash()),
                delegate.signedBy(BEN).onBehalfOf(PAGE_2), delegate.signedBy(CAT).onBehalfOf(PAGE_2));
        assertThat(strictly(changing.apply(PAGE_2), owner, delegate)).isNull();
        assertThat(strictly(changing.apply(PAGE_1), owner, delegate)).isEqualTo(Reason.INSUFFICIENT_SIGNATURES);

        owner.withBlacklist(2);
        assertThat(strictly(changing.apply(PAGE_2), owner, delegate)).isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
        Verdict admitted = Validators.verdict(submission(changing.apply(PAGE_2), owner, delegate));
        assertThat(admitted.rejection()).isNull();
        assertThat(admitted.locks().getFirst().note()).contains("threshold not met", "is barred");
    }

    @Test
    void aPageWaitsForItsResponseThreshold() {
        page.withThresholds(0, 3);
        assertThat(strictly(payment(page.signedBy(ANN), page.signedBy(BEN)), page))
                .isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
        assertThat(strictly(payment(page.signedBy(ANN), page.signedBy(BEN), page.signedBy(CAT).voting(2)), page))
                .isNull();
    }

    @Test
    void aPageRejectsAtItsRejectThreshold() {
        Bytes envelope = payment(page.signedBy(ANN), page.signedBy(BEN).voting(1));
        assertThat(Validators.verdict(submission(envelope, page.withThresholds(1, 0))).locks().getFirst().note())
                .contains("it rejects");
    }

    @Test
    void onePageSpeaksForItsBookAndEveryBookThatSignsMustAccept() {
        Page second = new Page(PAGE_2, 1, List.of(BEN));
        assertThat(strictly(payment(page.signedBy(ANN), second.signedBy(BEN)), page, second)).isNull();
        assertThat(strictly(payment(second.signedBy(BEN), delegate.signedBy(CAT)), second, delegate))
                .isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void aDelegateVotesOnceItsOwnBookHas() {
        Page owner = new Page(PAGE_1, 2, List.of(ANN)).delegatingTo(DELEGATE_BOOK);
        Signing ben = delegate.signedBy(BEN).onBehalfOf(PAGE_1);
        Bytes whole = payment(owner.signedBy(ANN), ben, delegate.signedBy(CAT).onBehalfOf(PAGE_1));

        assertThat(strictly(whole, owner, delegate)).isNull();
        assertThat(strictly(whole, page, delegate)).as("not listed").isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
        assertThat(strictly(payment(owner.signedBy(ANN), ben, delegate.signedBy(CAT)), owner, delegate))
                .as("on two paths").isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
        assertThat(strictly(payment(ben), delegate)).isEqualTo(Reason.MISSING_SPENT_OUTPUT);
    }

    @Test
    void theInitiatorAloneUpdatesItsKey() {
        Draft update = Draft.of(PAGE_1, page.signedBy(ANN), Body.of(Wire.ofType(22).bytes(2, STRANGER.hash())));
        assertThat(strictly(update.envelope(List.of(page.signedBy(ANN))), page)).isNull();
        assertThat(strictly(update.envelope(List.of(page.signedBy(BEN))), page))
                .isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void onlyThePageThatIsUpdatedSparesItsInitiatorTheThreshold() {
        Body update = Body.of(Wire.ofType(22).bytes(2, STRANGER.hash()));
        Page second = new Page(PAGE_2, 1, List.of(BEN));
        assertThat(strictly(envelope(PAGE_1, update, delegate.signedBy(BEN), delegate.signedBy(CAT)), delegate))
                .isNull();
        assertThat(List.of(envelope(PAGE_1, update, delegate.signedBy(BEN)),
                envelope(PAGE_1, update, second.signedBy(BEN))))
                .extracting(envelope -> strictly(envelope, delegate, second))
                .containsOnly(Reason.INSUFFICIENT_SIGNATURES);
    }

    private static Reason strictly(Bytes envelope, Page... pages) {
        return Validators.reason(
                Validators.verdict(submission(envelope, pages), Map.of("accumulate.require-threshold", "true")));
    }
}
