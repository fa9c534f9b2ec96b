package dev.sluice.chain.accumulate.rules;

import static dev.sluice.chain.accumulate.rules.Fixtures.ANN;
import static dev.sluice.chain.accumulate.rules.Fixtures.BEN;
import static dev.sluice.chain.accumulate.rules.Fixtures.CAT;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_1;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_2;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAYMENT;
import static dev.sluice.chain.accumulate.rules.Fixtures.STRANGER;
import static dev.sluice.chain.accumulate.rules.Fixtures.TOKENS;
import static dev.sluice.chain.accumulate.rules.Fixtures.envelope;
import static dev.sluice.chain.accumulate.rules.Fixtures.payment;
import static dev.sluice.chain.accumulate.rules.Fixtures.reason;
import static dev.sluice.chain.accumulate.rules.Fixtures.twoOfThree;
import static dev.sluice.chain.accumulate.rules.Fixtures.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.accumulate.traffic.Draft;
import dev.sluice.chain.accumulate.traffic.Draft.Body;
import dev.sluice.chain.accumulate.traffic.Page;
import dev.sluice.chain.accumulate.traffic.Signing;
import dev.sluice.chain.accumulate.traffic.Wire;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignerAuthorizationTest {
    private final Page page = twoOfThree(PAGE_1);

    @Test
    void surplusAndRepeatedSignaturesAreAdmittedButAStrangersIsNot() {
        Signing ann = page.signedBy(ANN);
        assertThat(reason(payment(ann, page.signedBy(CAT), page.signedBy(BEN), ann), page)).isNull();
        assertThat(reason(payment(ann, page.signedBy(BEN), page.signedBy(STRANGER)), page))
                .isEqualTo(Reason.LOCK_MISMATCH);
    }

    @Test
    void pagesAreFoundByUrlInAnyCase() {
        Bytes envelope = payment(page.signedBy(ANN));
        Page otherState = twoOfThree(PAGE_1).withBlacklist(2);
        assertThat(reason(envelope, twoOfThree(PAGE_2), twoOfThree("acc://A.acme/Book/1"))).isNull();
        assertThat(reason(envelope, page, page, twoOfThree(PAGE_2), new Page(PAGE_2, 0, List.of()))).isNull();
        assertThat(reason(envelope, twoOfThree(PAGE_2))).isEqualTo(Reason.MISSING_SPENT_OUTPUT);
        assertThat(reason(envelope, page, otherState)).isEqualTo(Reason.MALFORMED_RECORD);
        assertThat(reason(envelope, page, new Page(PAGE_2, 2, List.of(ANN)))).isEqualTo(Reason.MALFORMED_LOCK);
    }

    @ParameterizedTest
    @CsvSource({"0,,", "1, INVALID_TRANSACTION,", "2, INVALID_TRANSACTION,", "3,, INVALID_TRANSACTION",
            "4, MALFORMED_TRANSACTION, MALFORMED_TRANSACTION"})
    void initiatorsAndCosignersHaveTheirOwnVotes(int vote, Reason ofInitiator, Reason ofCosigner) {
        Signing voter = page.signedBy(ANN).voting(vote);
        assertThat(reason(payment(voter), page)).isEqualTo(ofInitiator);
        assertThat(reason(payment(page.signedBy(BEN), voter), page)).isEqualTo(ofCosigner);
    }

    @Test
    void aTimestampMustAdvanceAndOnlyTheInitiatorNeedsOne() {
        assertThat(reason(payment(page.signedBy(ANN).at(Page.LAST_USED_ON)), page)).isEqualTo(Reason.SCRIPT_FAILED);
        assertThat(reason(payment(page.signedBy(ANN).at(-1)), page)).as("unsigned").isNull();
        assertThat(reason(payment(page.signedBy(ANN).at(0)), page)).isEqualTo(Reason.INVALID_TRANSACTION);
        assertThat(reason(payment(page.signedBy(ANN), page.signedBy(BEN).at(0)), page)).isNull();
    }

    @Test
    void theVersionMustBeTheSigners() {
        assertThat(reason(payment(new Signing(ANN, PAGE_1, Page.VERSION + 1)), page)).isEqualTo(Reason.LOCK_MISMATCH);
        assertThat(reason(envelope(ANN.liteIdentity(), PAYMENT, new Signing(ANN, ANN.liteIdentity(), 2))))
                .isEqualTo(Reason.LOCK_MISMATCH);
    }

    @ParameterizedTest
    @CsvSource({"a.acme/book/1, INSUFFICIENT_PRIORITY, INSUFFICIENT_PRIORITY",
            "A.ACME/BOOK/01, INSUFFICIENT_PRIORITY, INSUFFICIENT_PRIORITY", "a.acme/book/2,, INSUFFICIENT_PRIORITY",
            "a.acme/book/10,,", "a.acme/other/1,,"})
    void aPageChangesOnlyThoseThatDoNotRankAboveIt(String changed, Reason ofAddingAKey, Reason ofAllowing) {
        Page second = twoOfThree(PAGE_2);
        Body allow = Body
                .of(Wire.ofType(15).nested(2, Wire.ofType(4).uint(2, 1)).nested(2, Wire.ofType(5).uint(2, 15)));
        assertThat(reason(envelope("acc://" + changed, Body.addKey(zeros(32)), second.signedBy(ANN)), second))
                .isEqualTo(ofAddingAKey);
        assertThat(reason(envelope("acc://" + changed, allow, second.signedBy(ANN)), second)).isEqualTo(ofAllowing);
    }

    @ParameterizedTest
    @CsvSource({"2, 15, FORBIDDEN_KEY", "4, 21, FORBIDDEN_KEY", "4, 15,", "2, 21,", "6, 3,"})
    void aPageMayBeBarredFromABodyType(int blacklist, int bodyType, Reason expected) {
        assertThat(reason(envelope(PAGE_1, Body.of(Wire.ofType(bodyType)), page.signedBy(ANN)),
                page.withBlacklist(blacklist))).isEqualTo(expected);
    }

    @Test
    void aLiteIdentityNeedsItsOwnKeyAndChecksum() {
        String identity = ANN.liteIdentity();
        String mistyped = identity.substring(0, identity.length() - 8) + "00000000";
        assertThat(reason(envelope(identity, PAYMENT, new Signing(ANN, identity + "/ACME", 1)))).isNull();
        assertThat(reason(envelope(identity, PAYMENT, new Signing(BEN, identity, 1)))).isEqualTo(Reason.LOCK_MISMATCH);
        assertThat(reason(envelope(mistyped, PAYMENT, new Signing(ANN, mistyped, 1))))
                .isEqualTo(Reason.MISSING_SPENT_OUTPUT);
    }

    @Test
    void aLiteIdentityMindsHowItsAccountsAreSpelt() {
        String identity = ANN.liteIdentity();
        String loud = identity.toUpperCase(Locale.ROOT).replace("ACC:", "acc:");
        assertThat(reason(envelope(loud + "/ACME", PAYMENT, new Signing(ANN, loud, 1)))).isNull();
        assertThat(List.of(envelope(identity, PAYMENT, new Signing(ANN, loud + "/ACME", 1)),
                envelope(identity.replace("//", "//u@"), PAYMENT, Signing.lite(ANN))))
                .extracting(Fixtures::reason).containsOnly(Reason.LOCK_MISMATCH);
    }

    @Test
    void aLiteIdentitySignsForOthersOnlyInThreeCases() {
        Signing lite = Signing.lite(ANN);
        String liteData = "acc://" + "ab".repeat(32);
        assertThat(List.of(envelope(TOKENS, Body.of(Wire.ofType(1).text(2, "acc://a.acme")), lite),
                envelope(TOKENS, Body.of(Wire.ofType(11)), lite), envelope(liteData, Body.writeData(zeros(1)), lite)))
                .allSatisfy(envelope -> assertThat(reason(envelope)).isNull());
        assertThat(List.of(payment(lite), envelope(TOKENS, Body.of(Wire.ofType(1).text(2, "acc://a.acme/b")), lite),
                envelope(liteData + "/x", Body.writeData(zeros(1)), lite)))
                .extracting(Fixtures::reason).containsOnly(Reason.LOCK_MISMATCH);
    }

    @Test
    void onlyAPageMayAskForFurtherAuthorities() {
        Function<Signing, Bytes> asking = signing -> new Draft(new Wire().text(1, ANN.liteIdentity())
                .hash(2, signing.metadataHash()).text(7, "acc://b.acme/book").toBytes(), PAYMENT)
                .envelope(List.of(signing));
        assertThat(reason(asking.apply(page.signedBy(ANN)), page)).isNull();
        assertThat(reason(asking.apply(Signing.lite(ANN)))).isEqualTo(Reason.INVALID_TRANSACTION);
    }

    @Test
    void sizesAreLimitedExceptForTheNetworkItself() {
        Body large = Body.writeData(zeros(20_480));
        Page operators = twoOfThree("acc://dn.acme/operators/1");
        String memo = "m".repeat(1_024);
        assertThat(reason(payment(page.signedBy(ANN).withMemo(memo)), page)).isEqualTo(Reason.LIMIT_EXCEEDED);
        assertThat(reason(envelope(TOKENS, large, page.signedBy(ANN)), page)).isEqualTo(Reason.LIMIT_EXCEEDED);
        assertThat(reason(Draft.of(TOKENS, page.signedBy(ANN), large).envelope(List.of(page.signedBy(BEN))), page))
                .as("a cosigner").isNull();
        assertThat(reason(envelope("acc://bvn-x.acme/data", large, page.signedBy(ANN)), page)).isNull();
        assertThat(reason(envelope("acc://DN.acme/data", large, page.signedBy(ANN)), page)).isNull();
        assertThat(List.of("acc://BVN-x.acme/data", "acc://bvn-x.ACME/data", "acc://u@dn.acme/data"))
                .extracting(principal -> reason(envelope(principal, large, page.signedBy(ANN)), page))
                .containsOnly(Reason.LIMIT_EXCEEDED);
        assertThat(reason(envelope(TOKENS, large, operators.signedBy(ANN).withMemo(memo)), operators)).isNull();
    }
}
