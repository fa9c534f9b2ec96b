package dev.sluice.chain.bitcoin.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.bitcoin.interpreter.Scripts.Spending;
import dev.sluice.chain.bitcoin.interpreter.Vectors.TransactionRow;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Bitcoin SV's vectors. No row is left out. */
class BsvVectorsTest {
    @Test
    void everyScriptGivesItsError() {
        Vectors.checkEveryRow("bsv-script_tests", 1483, row -> {
            int at = row.get(0).isArray() ? 1 : 0;
            Output spent = new Output(at == 0 ? 0 : Vectors.satoshis(row.get(0).get(0)),
                    Scripts.bsv(row.get(at + 2).asText()));
            Spending spending = Spending.of(row.get(at).asInt(), Scripts.bsv(row.get(at + 1).asText()), spent,
                    List.of());

            assertThat(nodeName(spending.outcome(rules(row.get(at + 3))))).isEqualTo(row.get(at + 4).asText());
        });
    }

    @Test
    void everyValidTransactionPassesUnderEachOfItsFlagSets() {
        Vectors.checkEveryRow("bsv-tx_valid", 93, row -> {
            TransactionRow spend = transaction(row);

            assertThat(spend.meets(TransactionRules.BSV_BEFORE_GENESIS)).isTrue();
            assertThat(ruleSets(row).map(spend::outcome)).containsOnly("OK");
        });
    }

    @Test
    void everyInvalidTransactionFailsUnderEachOfItsFlagSets() {
        Vectors.checkEveryRow("bsv-tx_invalid", 68, row -> {
            TransactionRow spend = transaction(row);

            assertThat(ruleSets(row)
                    .map(rules -> spend.meets(TransactionRules.BSV_BEFORE_GENESIS) ? spend.outcome(rules) : "BADTX"))
                    .isNotEmpty().noneMatch(outcome -> outcome.equals("OK") || outcome.startsWith("BUDGET"));
        });
    }

    @Test
    void everyDigestMatchesInBothForms() {
        Vectors.checkEveryRow("bsv-sighash", 1000, row -> {
            Sighashes sighashes = Vectors
                    .sighashes(Transaction.decode(Vectors.hex(row.get(0)), Transaction.Encoding.PLAIN));
            Bytes script = Vectors.hex(row.get(1));
            int input = row.get(2).asInt();
            int hashType = row.get(3).asInt();

            assertThat(Vectors.printed(sighashes.bsv(input, script, hashType))).isEqualTo(row.get(4).asText());
            assertThat(Vectors.printed(sighashes.legacy(input, script, hashType))).isEqualTo(row.get(5).asText());
        });
    }

    private static TransactionRow transaction(JsonNode row) {
        return TransactionRow.of(row, Transaction.Encoding.PLAIN, Scripts::bsv);
    }

    private static Stream<RuleSet> ruleSets(JsonNode row) {
        return (row.get(2).isArray() ? row.get(2).valueStream() : Stream.of(row.get(2))).map(BsvVectorsTest::rules);
    }

    private static RuleSet rules(JsonNode names) {
        Set<ScriptFlag> flags = Vectors.flags(names.asText());
        if (flags.contains(ScriptFlag.CLEANSTACK)) {
            flags.add(ScriptFlag.P2SH);
        }
        if (flags.contains(ScriptFlag.SIGHASH_FORKID)) {
            flags.add(ScriptFlag.STRICTENC);
        }
        return RuleSet.bsv(flags);
    }

    private static String nodeName(String outcome) {
        return switch (outcome) {
            case "SIG_NULLFAIL" -> "NULLFAIL";
            case "INVALID_OPERAND_SIZE" -> "OPERAND_SIZE";
            case "INVALID_SPLIT_RANGE" -> "SPLIT_RANGE";
            default -> outcome;
        };
    }
}
