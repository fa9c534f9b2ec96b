package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.ANN;
import static dev.sluice.chain.generic.rules.Fixtures.BOB;
import static dev.sluice.chain.generic.rules.Fixtures.accepted;
import static dev.sluice.chain.generic.rules.Fixtures.coin;
import static dev.sluice.chain.generic.rules.Fixtures.edited;
import static dev.sluice.chain.generic.rules.Fixtures.filled;
import static dev.sluice.chain.generic.rules.Fixtures.only;
import static dev.sluice.chain.generic.rules.Fixtures.rejected;
import static dev.sluice.chain.generic.rules.Fixtures.to;
import static dev.sluice.chain.generic.rules.Fixtures.tx;
import static dev.sluice.chain.generic.rules.Fixtures.with;
import static dev.sluice.chain.generic.rules.Fixtures.withFirstInput;
import static dev.sluice.chain.generic.rules.Fixtures.withSlots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.Chains;
import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.generic.Coin;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.spi.ChainValidator;
import dev.sluice.testing.Validators;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TransactionRulesTest {
    private final TransactionBuilder builder = tx().spend(coin(0, to(ANN)), ANN).argument(filled(5, 3))
            .spend(coin(1, to(ANN)), ANN).pay(200, to(BOB));
    private final Submission good = builder.sign();

    @Test
    void theIdCoversAllButTheSignatures() {
        accepted(good);
        String id = builder.id().toHex();
        assertThat(Validators.verdict(good).txId()).isEqualTo(id);
        assertThat(Validators.verdict(withSlots(good, List::clear)).txId()).isEqualTo(id);
        for (Submission changed : List.of(
                withFirstInput(good, in -> new Input(in.txId(), 0, List.of(), null, in.signatures())),
                withFirstInput(good, in -> new Input(in.txId(), 2, in.arguments(), null, in.signatures())),
                edited(good, tx -> new Transaction(tx.network(), tx.inputs(), List.of())))) {
            assertThat(Validators.verdict(changed).txId()).isNotEqualTo(id);
            rejected(changed, Reason.INVALID_SIGNATURE);
        }
    }

    @Test
    void aRepeatIsToldByItsSpentOutputsAndNotTheirHeights() {
        ChainValidator judge = new Generic().validator(Chains.policy(Map.of()), Crypto.reference());
        List<SpentOutput> dated = good.spent().stream().map(each -> new SpentOutput(each.output(), filled(1, 1), 7L))
                .toList();
        assertThat(judge.identify(good)).isEqualTo(judge.identify(with(good, good.tx(), dated)))
                .isNotEqualTo(judge.identify(with(good, good.tx(), dated.subList(0, 1))));
    }

    @Test
    void aSignatureIsGoodForNoOtherNetwork() {
        rejected(on("other", good), Reason.WRONG_NETWORK);
        rejected(on("other", edited(good, tx -> new Transaction("other", tx.inputs(), tx.outputs()))),
                Reason.INVALID_SIGNATURE);
        rejected(on("no spaces", good), Reason.UNKNOWN_CHAIN);
    }

    @Test
    void aSignatureIsGoodForNoOtherInput() {
        Input second = Decoder.transaction(good.tx()).inputs().getLast();
        rejected(withFirstInput(good, first -> first.withSignatures(second.signatures())), Reason.INVALID_SIGNATURE);
    }

    @Test
    void aSignatureCoversEverySpentOutput() {
        Output richer = new Output(101, Decoder.spentOutput(good.spent().getLast().output()).lock());
        Rejection rejection = Validators
                .verdict(
                        with(good, good.tx(), List.of(good.spent().getFirst(), SpentOutput.of(Encoder.encode(richer)))))
                .rejection();
        assertThat(rejection.reason()).isEqualTo(Reason.INVALID_SIGNATURE);
        assertThat(rejection.input()).isZero();
    }

    @Test
    void thereIsAnInputAndNoneTwice() {
        rejected(tx().sign(), Reason.INVALID_TRANSACTION);
        rejected(builder.spend(coin(1, to(ANN)), ANN).sign(), Reason.INVALID_TRANSACTION);
    }

    @Test
    void outputsAreAtMostInputsWithoutOverflow() {
        rejected(builder.pay(1, to(BOB)).sign(), Reason.INVALID_TRANSACTION);
        TransactionBuilder rich = tx().spend(new Coin(filled(1, 32), 0, Long.MAX_VALUE, to(ANN)), ANN);
        accepted(rich.pay(Long.MAX_VALUE, to(BOB)).sign());
        rejected(rich.pay(Long.MAX_VALUE, to(BOB)).pay(2, to(BOB)).sign(), Reason.INVALID_TRANSACTION);
    }

    @Test
    void eachInputHasOneReadableSpentOutput() {
        SpentOutput one = good.spent().getFirst();
        rejected(with(good, good.tx(), List.of(one)), Reason.MISSING_SPENT_OUTPUT);
        rejected(with(good, good.tx(), List.of(SpentOutput.MISSING, one)), Reason.MISSING_SPENT_OUTPUT);
        rejected(with(good, good.tx(), List.of(one, one, one)), Reason.MALFORMED_RECORD);
        rejected(with(good, good.tx(), List.of(one, SpentOutput.of(filled(0, 1)))), Reason.MALFORMED_RECORD);
    }

    @Test
    void theCostIsLimited() {
        assertThat(Validators.verdict(good, Map.of("generic.limits.signatures", "2")).rejection()).isNull();
        assertThat(Validators.reason(Validators.verdict(good, Map.of("generic.limits.signatures", "1"))))
                .isEqualTo(Reason.LIMIT_EXCEEDED);
        Collections.nCopies(256, Bytes.EMPTY).forEach(builder::argument);
        accepted(builder.sign());
        rejected(builder.argument(Bytes.EMPTY).sign(), Reason.LIMIT_EXCEEDED);
    }

    @Test
    void theBuilderNamesWhatItCannotEncode() {
        Lock group = Lock.keyGroup("g", List.of(only(ANN)));
        assertThatThrownBy(() -> TransactionBuilder.on("Acme")).hasMessageContaining("a name must be");
        assertThatThrownBy(() -> tx().pay(-1, to(ANN)).sign()).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> tx().spend(coin(0, group), ANN)).hasMessageContaining("spendAs");
        assertThatThrownBy(() -> tx().spendAs(only(BOB), coin(0, group))).hasMessageContaining("not one of the group");
        assertThatThrownBy(() -> Lock.keySet(KeySet.ofHash(filled(0, 32)))).hasMessageContaining("its hash alone");
        assertThatThrownBy(() -> Signer.of("RSA", filled(1, 32))).hasMessageContaining("Ed25519");
        assertThatThrownBy(() -> Signer.of("Ed25519", filled(1, 31))).hasMessageContaining("32 bytes, not 31");
        assertThatThrownBy(() -> Signer.of("secp256k1-ECDSA", filled(0, 32))).hasMessageContaining("above 0");
    }

    private static Submission on(String network, Submission original) {
        return new Submission(null, Generic.NAME, network, original.tx(), original.spent(), null);
    }
}
