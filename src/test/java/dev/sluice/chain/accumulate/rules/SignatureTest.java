package dev.sluice.chain.accumulate.rules;

import static dev.sluice.chain.accumulate.rules.Fixtures.ANN;
import static dev.sluice.chain.accumulate.rules.Fixtures.BEN;
import static dev.sluice.chain.accumulate.rules.Fixtures.CAT;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_1;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_2;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAYMENT;
import static dev.sluice.chain.accumulate.rules.Fixtures.STRANGER;
import static dev.sluice.chain.accumulate.rules.Fixtures.TOKENS;
import static dev.sluice.chain.accumulate.rules.Fixtures.key;
import static dev.sluice.chain.accumulate.rules.Fixtures.litePayment;
import static dev.sluice.chain.accumulate.rules.Fixtures.payment;
import static dev.sluice.chain.accumulate.rules.Fixtures.reason;
import static dev.sluice.chain.accumulate.rules.Fixtures.twoOfThree;
import static dev.sluice.chain.accumulate.rules.Fixtures.utf8;
import static dev.sluice.chain.accumulate.rules.Fixtures.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.accumulate.traffic.Draft;
import dev.sluice.chain.accumulate.traffic.Key;
import dev.sluice.chain.accumulate.traffic.Page;
import dev.sluice.chain.accumulate.traffic.Signing;
import dev.sluice.chain.accumulate.traffic.Wire;
import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.chain.accumulate.wire.Encoder;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SignatureTest {
    private static final BigInteger ORDER = new BigInteger(
            "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);

    private final Page page = twoOfThree(PAGE_1);

    @ParameterizedTest
    @EnumSource
    void eachTypeSignsForItsLiteIdentityAndForAPage(Key.Type type) {
        Key key = key(type, 9);
        Page own = new Page(PAGE_1, 1, List.of(key));
        assertThat(reason(litePayment(key))).isNull();
        assertThat(reason(payment(own.signedBy(key)), own)).isNull();
        assertThat(reason(litePayment(key.damaging(_ -> key.signer().apply(zeros(32))))))
                .isEqualTo(Reason.INVALID_SIGNATURE);
        assertThat(reason(litePayment(key.damaging(good -> good.slice(0, 63))))).isEqualTo(Reason.MALFORMED_SIGNATURE);
        assertThat(reason(litePayment(key.showing(key.publicKey().slice(1))))).isEqualTo(Reason.MALFORMED_KEY);
    }

    @Test
    void anEthSignatureNeedsALowSAndNoRecoveryByte() {
        Key key = key(Key.Type.ETH, 9);
        assertThat(reason(litePayment(key.damaging(good -> good.slice(0, 64))))).isNull();
        assertThat(reason(litePayment(key.damaging(good -> new Wire().raw(good.slice(0, 32))
                .raw(negated(good.slice(32, 64)).slice(1)).toBytes())))).isEqualTo(Reason.MALFORMED_SIGNATURE);
    }

    @Test
    void anEthKeyHasNoHybridForm() {
        Key key = key(Key.Type.ETH, 9);
        byte[] hybrid = key.publicKey().toArray();
        hybrid[0] = (byte) (6 + (hybrid[64] & 1));
        assertThat(reason(litePayment(key.showing(Bytes.wrap(hybrid))))).isEqualTo(Reason.MALFORMED_KEY);
    }

    @Test
    void aSignedVoteCannotBeHiddenInTheTail() {
        Draft draft = Draft.of(TOKENS, page.signedBy(ANN), PAYMENT);
        Bytes against = page.signedBy(BEN).voting(1).metadataHash();
        Wire hidden = page.signedBy(BEN).sign(against, draft.hash(), Bytes.EMPTY).raw(Bytes.fromHex("0a000701"));
        assertThat(reason(new Wire().nested(1, hidden).nested(3, draft.encode()).toBytes(), page))
                .isEqualTo(Reason.UNSUPPORTED_LOCK);
    }

    @Test
    void aBtcSignatureMayHaveAHighS() {
        assertThat(reason(litePayment(CAT.damaging(der -> {
            int rEnd = 4 + der.at(3);
            return new Wire().bytes(0x30, new Wire().raw(der.slice(2, rEnd)).bytes(2, negated(der.slice(rEnd + 2)))
                    .toBytes()).toBytes();
        })))).isNull();
    }

    @ParameterizedTest
    @CsvSource({"3006020101020101, INVALID_SIGNATURE", "3008020200010202008100ff, INVALID_SIGNATURE",
            "30060201ff020181, INVALID_SIGNATURE", "3007020101020101ff, MALFORMED_SIGNATURE",
            "3006020100020101, MALFORMED_SIGNATURE", "3106020101020101, MALFORMED_SIGNATURE",
            "3005020101020101, MALFORMED_SIGNATURE"})
    void derIsReadLooselyButMustAddUp(String der, Reason expected) {
        assertThat(reason(litePayment(CAT.damaging(_ -> Bytes.fromHex(der))))).isEqualTo(expected);
    }

    @Test
    void theMerkleMetadataServesInitiatorsAndCosignersButNotSuggestions() {
        Bytes merkle = Digests.merkleRoot(List.of(ANN.publicKey(), utf8(PAGE_1), Encoder.uvarintOf(Page.VERSION),
                Encoder.uvarintOf(Page.LAST_USED_ON + 1)));
        Draft byMerkle = new Draft(new Wire().text(1, TOKENS).hash(2, merkle).toBytes(), PAYMENT);
        Draft byAnother = Draft.of(TOKENS, page.signedBy(BEN), PAYMENT);

        assertThat(signedUnder(merkle, byMerkle, page.signedBy(ANN))).isNull();
        assertThat(signedUnder(page.signedBy(ANN).metadataHash(), byMerkle, page.signedBy(ANN))).isNull();
        assertThat(signedUnder(merkle, byAnother, page.signedBy(ANN))).isNull();
        assertThat(signedUnder(merkle, byMerkle, page.signedBy(ANN).voting(3))).isEqualTo(Reason.INVALID_TRANSACTION);
    }

    @Test
    void thePlainMetadataCoversVoteMemoAndDelegator() {
        Bytes signed = page.signedBy(ANN).metadataHash();
        Draft draft = Draft.of(TOKENS, page.signedBy(BEN), PAYMENT);
        assertThat(List.of(page.signedBy(ANN).voting(1), page.signedBy(ANN).withMemo("x"),
                page.signedBy(ANN).onBehalfOf(PAGE_2))).extracting(changed -> signedUnder(signed, draft, changed))
                .containsOnly(Reason.INVALID_SIGNATURE);
    }

    @ParameterizedTest
    @CsvSource({"20,", "21, LIMIT_EXCEEDED", "3000, LIMIT_EXCEEDED"})
    void delegationIsBounded(int layers, Reason expected) {
        Signing signing = page.signedBy(ANN);
        IntStream.range(0, layers).forEach(_ -> signing.onBehalfOf(PAGE_2));
        assertThat(reason(payment(signing), page)).isEqualTo(expected);
    }

    @Test
    void aBadSignatureIsNamedBeforeItsOwnOtherFaultsButAfterThoseOfEarlierOnes() {
        Key forged = STRANGER.damaging(_ -> STRANGER.signer().apply(zeros(32)));
        assertThat(reason(payment(page.signedBy(forged)), page)).isEqualTo(Reason.INVALID_SIGNATURE);
        assertThat(reason(payment(page.signedBy(STRANGER), page.signedBy(forged)), page))
                .isEqualTo(Reason.LOCK_MISMATCH);
    }

    private Reason signedUnder(Bytes metadata, Draft draft, Signing signing) {
        return reason(new Wire().nested(1, signing.sign(metadata, draft.hash(), draft.hash())).nested(3, draft.encode())
                .toBytes(), page);
    }

    /** With a zero byte in front, as the result is high. */
    private static Bytes negated(Bytes lowS) {
        return Bytes.wrap(ORDER.subtract(new BigInteger(1, lowS.toArray())).toByteArray());
    }
}
