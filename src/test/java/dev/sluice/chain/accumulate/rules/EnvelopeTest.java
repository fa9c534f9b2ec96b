package dev.sluice.chain.accumulate.rules;

import static dev.sluice.chain.accumulate.rules.Fixtures.ANN;
import static dev.sluice.chain.accumulate.rules.Fixtures.BEN;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_1;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAGE_2;
import static dev.sluice.chain.accumulate.rules.Fixtures.PAYMENT;
import static dev.sluice.chain.accumulate.rules.Fixtures.TOKENS;
import static dev.sluice.chain.accumulate.rules.Fixtures.envelope;
import static dev.sluice.chain.accumulate.rules.Fixtures.payment;
import static dev.sluice.chain.accumulate.rules.Fixtures.reason;
import static dev.sluice.chain.accumulate.rules.Fixtures.submission;
import static dev.sluice.chain.accumulate.rules.Fixtures.twoOfThree;
import static dev.sluice.chain.accumulate.rules.Fixtures.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.chain.accumulate.Accumulate;
import dev.sluice.chain.accumulate.traffic.Draft;
import dev.sluice.chain.accumulate.traffic.Draft.Body;
import dev.sluice.chain.accumulate.traffic.Page;
import dev.sluice.chain.accumulate.traffic.Signing;
import dev.sluice.chain.accumulate.traffic.Wire;
import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.ChainValidator;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
    private final Page page = twoOfThree(PAGE_1);
    private final Signing ann = page.signedBy(ANN);
    private final Draft draft = Draft.of(TOKENS, ann, PAYMENT);
    private final Draft other = Draft.of(TOKENS, ann, Body.writeData(zeros(3)));
    private final Wire namingNothing = ann.sign(ann.metadataHash(), draft.hash(), Bytes.EMPTY);

    @Test
    void aSignatureFindsItsTransactionInFourWays() {
        Wire namingAnother = ann.sign(ann.metadataHash(), draft.hash(), other.hash());
        for (Wire envelope : List.of(
                new Wire().nested(4, Wire.ofType(2).nested(2, namingAnother).text(3, "acc://" + draft.hash() + "@a")),
                new Wire().nested(1, ann.sign(draft.hash())).bytes(2, other.hash()),
                new Wire().nested(1, namingNothing).bytes(2, draft.hash()),
                new Wire().nested(1, namingNothing).nested(3, draft.encode()).nested(3, draft.encode()))) {
            Verdict verdict = Validators.verdict(submission(envelope.toBytes(), page));
            assertThat(verdict.rejection()).isNull();
            assertThat(verdict.txId()).isEqualTo(draft.hash().toHex());
        }
    }

    @Test
    void anEnvelopeMustHangTogether() {
        assertThat(List.of(new Wire(), new Wire().nested(1, namingNothing),
                new Wire().nested(1, namingNothing).nested(3, draft.encode()).nested(3, other.encode()),
                new Wire().nested(1, ann.sign(draft.hash())).bytes(2, zeros(31)),
                new Wire().nested(4, Wire.ofType(1)), new Wire().nested(3, new Wire().bytes(1, draft.header()))))
                .extracting(envelope -> reason(envelope.toBytes(), page)).containsOnly(Reason.INVALID_TRANSACTION);
    }

    @Test
    void aSignatureNeedsAllItsParts() {
        assertThat(List.of(new Wire().nested(4, Wire.ofType(2)), new Wire().nested(1, Wire.ofType(2)),
                new Wire().nested(1, Wire.ofType(11).text(3, PAGE_2)),
                new Wire().nested(1, Wire.ofType(11).nested(2, ann.sign(draft.hash())))))
                .extracting(envelope -> reason(envelope.toBytes(), page)).containsOnly(Reason.MALFORMED_WITNESS);
    }

    @Test
    void eachTransactionNeedsASignature() {
        Wire envelope = new Wire().nested(1, ann.sign(draft.hash())).nested(3, draft.encode()).nested(3,
                other.encode());
        assertThat(reason(envelope.toBytes(), page)).isEqualTo(Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void someTransactionsAreInvalidWhoeverSigns() {
        assertThat(List.of(Draft.of("", ann, PAYMENT), new Draft(new Wire().text(1, TOKENS).toBytes(), PAYMENT),
                Draft.of(TOKENS, ann, Body.of(Wire.ofType(22).bytes(2, zeros(60)))),
                Draft.of(TOKENS, ann, Body.addKey(zeros(32))),
                Draft.of(TOKENS, ann, dataBody(Bytes.EMPTY)), Draft.of(TOKENS, ann, dataBody(Bytes.fromHex("0102")))))
                .extracting(each -> reason(each.envelope(List.of(ann)), page)).containsOnly(Reason.INVALID_TRANSACTION);
        assertThat(reason(envelope(TOKENS, Body.of(Wire.ofType(22).bytes(2, zeros(61))), ann), page)).isNull();
        assertThat(reason(envelope(TOKENS, Body.writeData(zeros(56)), ann), page)).as("64 bytes of data").isNull();
    }

    @Test
    void aPlaceholderSkipsTheRulesOfItsTransactionUnlessThatComesToo() {
        Page lower = twoOfThree(PAGE_2);
        Draft change = Draft.of(PAGE_1, lower.signedBy(ANN), Body.addKey(zeros(32)));
        Wire envelope = new Wire().nested(1, lower.signedBy(ANN).sign(change.hash()))
                .nested(3, new Wire().nested(2, Wire.ofType(48).hash(2, change.hash())));
        assertThat(reason(envelope.toBytes(), lower)).isNull();
        assertThat(reason(envelope.nested(3, change.encode()).toBytes(), lower))
                .isEqualTo(Reason.INSUFFICIENT_PRIORITY);
    }

    @Test
    void thePagesOfARepeatMayComeInAnyOrder() {
        ChainValidator judge = new Accumulate().validator(Chains.policy(Map.of()), Crypto.reference());
        Page second = twoOfThree(PAGE_2);
        assertThat(judge.identify(submission(payment(ann), page, second)))
                .isEqualTo(judge.identify(submission(payment(ann), second, page, second)))
                .isNotEqualTo(judge.identify(submission(payment(ann), second)));
    }

    @Test
    void thePolicyBoundsBytesAndSignatures() {
        Submission two = submission(payment(ann, page.signedBy(BEN)), page);
        int bytes = two.tx().length() + two.spent().getFirst().output().length();
        Map.of("accumulate.limits.signatures", 2, "accumulate.limits.bytes", bytes).forEach((key, enough) -> {
            assertThat(Validators.verdict(two, Map.of(key, "" + enough)).rejection()).isNull();
            assertThat(Validators.reason(Validators.verdict(two, Map.of(key, "" + (enough - 1)))))
                    .isEqualTo(Reason.LIMIT_EXCEEDED);
        });
    }

    /** WriteData with an entry that has no parts, or with none. */
    private static Body dataBody(Bytes entry) {
        return new Body(Wire.ofType(5).bytes(2, entry).toBytes(),
                Digests.sha256(Digests.sha256(Wire.ofType(5).toBytes()), zeros(32)));
    }
}
