package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.ANN;
import static dev.sluice.chain.generic.rules.Fixtures.BOB;
import static dev.sluice.chain.generic.rules.Fixtures.accepted;
import static dev.sluice.chain.generic.rules.Fixtures.coin;
import static dev.sluice.chain.generic.rules.Fixtures.only;
import static dev.sluice.chain.generic.rules.Fixtures.to;
import static dev.sluice.chain.generic.rules.Fixtures.tx;
import static dev.sluice.chain.generic.rules.Fixtures.withSlots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.generic.Lock;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The page's example and the example file were signed by a Python program that shares no code with Sluice. */
class GenericExamplesTest {
    @Test
    void eachExampleGetsTheVerdictThatItsIdPromises() {
        assertThat(Validators.verdicts(Fixtures.examples(), Map.of()))
                .extracting(verdict -> verdict.labels().id(), Validators::reason)
                .containsExactly(tuple("readable-payment", null),
                        tuple("two-inputs-mixed-schemes", null),
                        tuple("hidden-board-replaces-clerk", null),
                        tuple("clerk-deletes-board", Reason.INSUFFICIENT_PRIORITY),
                        tuple("exact-set-surplus-signature", Reason.SURPLUS_SIGNATURES),
                        tuple("required-key-missing", Reason.MISSING_REQUIRED_KEY));
    }

    @Test
    void theWorkedExampleIsTrue() throws IOException {
        TransactionBuilder builder = tx().spend(coin(0, to(ANN)), ANN).pay(90, Lock.keySet(only(BOB)));
        Submission signed = builder.sign();
        Bytes spent = signed.spent().getFirst().output();
        Bytes spentHash = Digests.ofSpent(List.of(Decoder.spentOutput(spent)));
        Bytes message = Digests.message("acme", builder.id(), 0, spentHash);
        String page = Files.readString(Path.of("docs", "chains", "generic.md"));
        assertThat(page).containsIgnoringWhitespaces("alice" + ANN.key().bytes() + "bob" + BOB.key().bytes()
                + "spent" + spent + "unsigned" + withSlots(signed, List::clear).tx() + "id" + builder.id()
                + "spent-hash" + spentHash + "message" + message + "signature" + ANN.sign(message)
                + "signed" + signed.tx() + "set-hash" + only(BOB).hash());

        String json = page.substring(page.indexOf("```json") + 7, page.lastIndexOf("```"));
        var readable = (Submission) Fixtures.json(json);
        assertThat(readable.tx()).isEqualTo(signed.tx());
        accepted(readable);
    }
}
