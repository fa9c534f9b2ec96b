package dev.sluice.chain.bitcoin.interpreter;

import static dev.sluice.chain.bitcoin.interpreter.Vectors.hex;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.bitcoin.interpreter.Scripts.Spending;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The wallet vectors of BIP-341. No row is left out; addresses and secret keys are no part of a script's run. */
class Bip341VectorsTest {
    private final JsonNode vectors = Vectors.file("bip341-wallet-test-vectors");

    @Test
    void everyTreeGivesItsOutputAndEveryControlBlockLeadsToIt() {
        int controlBlocks = 0;
        assertThat(vectors.get("scriptPubKey").size()).isEqualTo(7);
        for (JsonNode row : vectors.get("scriptPubKey")) {
            List<JsonNode> leaves = new ArrayList<>();
            byte[] internalKey = hex(row.at("/given/internalPubkey")).toArray();
            byte[] tweak = Taproot.tweak(internalKey, root(row.at("/given/scriptTree"), leaves));
            Output output = new Output(0, hex(row.at("/expected/scriptPubKey")));

            assertThat(Bytes.wrap(tweak)).isEqualTo(hex(row.at("/intermediary/tweak")));
            assertThat(Scripts.CURVE.tweakAdd(internalKey, tweak)).endsWith(output.script().slice(2).toArray());
            for (JsonNode leaf : leaves) {
                Bytes control = hex(row.at("/expected/scriptPathControlBlocks/" + leaf.get("id")));
                byte[] otherParity = control.toArray();
                otherParity[0] ^= 1;

                assertThat(spend(output, leaf, control)).isIn("OK", "INVALID_STACK_OPERATION");
                assertThat(spend(output, leaf, Bytes.wrap(otherParity))).isEqualTo("WITNESS_PROGRAM_MISMATCH");
                controlBlocks++;
            }
        }
        assertThat(controlBlocks).isEqualTo(12);
    }

    @Test
    void everyKeyPathDigestMatchesAndTheSignedTransactionPasses() {
        assertThat(vectors.get("keyPathSpending").size()).isEqualTo(1);
        JsonNode row = vectors.at("/keyPathSpending/0");
        List<Output> spent = row.at("/given/utxosSpent").valueStream()
                .map(output -> new Output(output.get("amountSats").asLong(), hex(output.get("scriptPubKey")))).toList();
        Transaction tx = Transaction.decode(hex(row.at("/auxiliary/fullySignedTx")), Transaction.Encoding.WITNESS);
        Sighashes sighashes = new Sighashes(tx, spent);

        assertThat(row.get("inputSpending").valueStream()).hasSize(7).allSatisfy(input -> assertThat(
                sighashes.taproot(input.at("/given/txinIndex").asInt(), input.at("/given/hashType").asInt(), null,
                        Sighashes.NO_SEPARATOR))
                .isEqualTo(hex(input.at("/intermediary/sigHash")).toArray()));
        assertThat(Scripts.outcome(new ScriptVerifier(tx, spent, Scripts.CURVE, CostLimits.DEFAULT), spent.size(),
                RuleSet.BITCOIN_MEMPOOL)).isEqualTo("OK");
    }

    /** With no signature, so a leaf that needs one fails only once its commitment has passed. */
    private static String spend(Output output, JsonNode leaf, Bytes control) {
        return Spending.of(2, Bytes.EMPTY, output, List.of(hex(leaf.get("script")), control))
                .outcome(RuleSet.BITCOIN_CONSENSUS);
    }

    private static byte[] root(JsonNode tree, List<JsonNode> leaves) {
        if (tree.isNull()) {
            return new byte[0];
        }
        if (tree.isArray()) {
            return Taproot.branchHash(root(tree.get(0), leaves), root(tree.get(1), leaves));
        }
        leaves.add(tree);
        return Taproot.leafHash(tree.get("leafVersion").asInt(), hex(tree.get("script")));
    }
}
