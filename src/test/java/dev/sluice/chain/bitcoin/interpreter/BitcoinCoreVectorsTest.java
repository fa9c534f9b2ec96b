package dev.sluice.chain.bitcoin.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.bitcoin.interpreter.Scripts.Leaf;
import dev.sluice.chain.bitcoin.interpreter.Scripts.Spending;
import dev.sluice.chain.bitcoin.interpreter.Vectors.TransactionRow;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Bitcoin Core's vectors. No row is left out. */
class BitcoinCoreVectorsTest {
    private static final String LEAF_TEXT = "#SCRIPT#";

    @Test
    void everyScriptGivesItsError() {
        Vectors.checkEveryRow("bitcoin-core-script_tests", 1222, row -> {
            int at = row.get(0).isArray() ? 1 : 0;
            String locking = row.get(at + 1).asText();
            List<Bytes> witness = new ArrayList<>();
            long amount = 0;
            for (JsonNode item : row.get(0)) {
                if (item.isNumber()) {
                    amount = Vectors.satoshis(item);
                } else if (item.asText().startsWith(LEAF_TEXT)) {
                    witness.add(Scripts.bitcoin(item.asText().substring(LEAF_TEXT.length())));
                } else if (item.asText().equals("#CONTROLBLOCK#")) {
                    Leaf leaf = Leaf.of(Taproot.TAPSCRIPT_LEAF, witness.getLast());
                    witness.add(leaf.control());
                    locking = locking.replace("#TAPROOTOUTPUT#", "0x" + leaf.outputKey().toHex());
                } else {
                    witness.add(Vectors.hex(item));
                }
            }
            Set<ScriptFlag> flags = Vectors.flags(row.get(at + 2).asText());
            if (flags.contains(ScriptFlag.CLEANSTACK)) {
                flags.addAll(List.of(ScriptFlag.P2SH, ScriptFlag.WITNESS));
            }
            Spending spending = Spending.of(1, Scripts.bitcoin(row.get(at).asText()),
                    new Output(amount, Scripts.bitcoin(locking)), witness);

            assertThat(coreName(spending.outcome(RuleSet.bitcoin(flags)))).isEqualTo(row.get(at + 3).asText());
        });
    }

    @Test
    void everyValidTransactionPassesAndFailsEachFlagThatItLeavesOut() {
        Vectors.checkEveryRow("bitcoin-core-tx_valid", 121, row -> {
            TransactionRow spend = transaction(row);
            Set<ScriptFlag> leftOut = Vectors.flags(row.get(2).asText());

            assertThat(spend.meets(TransactionRules.BITCOIN)).isTrue();
            assertThat(spend.outcome(allBut(leftOut))).isEqualTo("OK");
            for (ScriptFlag flag : leftOut) {
                assertThat(spend.outcome(allBut(without(leftOut, flag)))).as("with %s", flag).isNotEqualTo("OK");
            }
        });
    }

    @Test
    void everyInvalidTransactionFailsAndNeedsEachOfItsFlagsToFail() {
        Vectors.checkEveryRow("bitcoin-core-tx_invalid", 93, row -> {
            TransactionRow spend = transaction(row);
            boolean badTransaction = row.get(2).asText().equals("BADTX");

            assertThat(spend.meets(TransactionRules.BITCOIN)).isEqualTo(!badTransaction);
            if (badTransaction) {
                return;
            }
            Set<ScriptFlag> flags = Vectors.flags(row.get(2).asText());
            assertThat(spend.outcome(RuleSet.bitcoin(flags))).isNotEqualTo("OK").doesNotStartWith("BUDGET");
            for (ScriptFlag flag : flags) {
                Set<ScriptFlag> fewer = without(flags, flag);
                if (flag == ScriptFlag.P2SH) {
                    fewer.remove(ScriptFlag.WITNESS);
                }
                assertThat(spend.outcome(RuleSet.bitcoin(fewer))).as("without %s", flag).isEqualTo("OK");
            }
        });
    }

    @Test
    void everyLegacyDigestMatches() {
        Vectors.checkEveryRow("bitcoin-core-sighash", 500, row -> {
            Sighashes sighashes = Vectors
                    .sighashes(Transaction.decode(Vectors.hex(row.get(0)), Transaction.Encoding.WITNESS));

            assertThat(
                    Vectors.printed(sighashes.legacy(row.get(2).asInt(), Vectors.hex(row.get(1)), row.get(3).asInt())))
                    .isEqualTo(row.get(4).asText());
        });
    }

    private static TransactionRow transaction(JsonNode row) {
        return TransactionRow.of(row, Transaction.Encoding.WITNESS, Scripts::bitcoin);
    }

    private static RuleSet allBut(Set<ScriptFlag> leftOut) {
        Set<ScriptFlag> flags = EnumSet.range(ScriptFlag.P2SH, ScriptFlag.DISCOURAGE_UPGRADABLE_PUBKEYTYPE);
        flags.removeAll(leftOut);
        return RuleSet.bitcoin(flags);
    }

    private static Set<ScriptFlag> without(Set<ScriptFlag> flags, ScriptFlag flag) {
        Set<ScriptFlag> rest = EnumSet.copyOf(flags);
        rest.remove(flag);
        return rest;
    }

    private static String coreName(String outcome) {
        return switch (outcome) {
            case "SIG_NULLFAIL" -> "NULLFAIL";
            case "SCRIPTNUM_OVERFLOW", "SCRIPTNUM_MINENCODE" -> "SCRIPTNUM";
            default -> outcome;
        };
    }
}
