package dev.sluice.chain.bitcoin.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.diagnosis.MultisigSpend.Kind;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.Cause;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Validators;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScriptDiagnoserTest {
    @ParameterizedTest
    @EnumSource
    void namesTheCosignerWhoMadeTheMistake(Kind kind) {
        var spend = new MultisigSpend(kind, 2, 2);
        List<Bytes> items = List.of(spend.signature(0), spend.signature(1, Hashes::sha256));

        Cause cause = Advice.explain(spend.with(kind == Kind.TAPSCRIPT ? items.reversed() : items)).cause();

        assertThat(cause.name()).isEqualTo("hashed-again");
        assertThat(cause.message()).startsWith("The signer of key 1 of input 0 ");
    }

    /** Many of the mistaken digests equal the right one, such as that for another amount in a legacy spend. */
    @ParameterizedTest
    @EnumSource
    void findsNoMistakeInGoodSignaturesOrAStrangers(Kind kind) {
        var spend = new MultisigSpend(kind, 2, 3);

        assertThat(Advice.cause(spend.with(List.of(spend.signature(1), spend.signature(1))))).isNull();
        assertThat(Advice.cause(spend.with(List.of(spend.signature(2), spend.highS(1))))).isNull();
        assertThat(Advice.cause(spend.with(List.of(spend.signature(0),
                spend.signature(MultisigSpend.STRANGER, Hashes::sha256))))).isNull();
    }

    @ParameterizedTest
    @EnumSource(names = {"BARE", "P2WSH", "BSV"})
    void recognisesATransactionOfTheOtherChain(Kind kind) {
        var spend = new MultisigSpend(kind, 1, 2);
        Submission good = spend.with(List.of(spend.signature(0)));

        assertThat(Advice.cause(Submission.of(kind == Kind.BSV ? "bitcoin" : "bsv", good.tx(), good.spent())))
                .isEqualTo("other-chain");
    }

    @Test
    void doesNotCallAnUnsignedSegwitSpendGoodForBsv() {
        var spend = new MultisigSpend(Kind.P2WSH, 1, 2);
        Bytes tx = new Transaction(2, spend.unsigned().inputs(), spend.unsigned().outputs(), 0).encode();
        List<SpentOutput> spent = List.of(SpentOutput.of(spend.spent().encode()));

        assertThat(Validators.verdict(Submission.of("bsv", tx, spent)).isAccepted()).isTrue();
        assertThat(Advice.cause(Submission.of("bitcoin", tx, spent))).isNull();
    }
}
