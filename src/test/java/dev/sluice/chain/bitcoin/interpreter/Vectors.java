package dev.sluice.chain.bitcoin.interpreter;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;
import dev.sluice.testing.Outside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads the vector files of Bitcoin Core and Bitcoin SV, whose formats are much alike. */
final class Vectors {
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    /** A row of tx_valid or tx_invalid. */
    record TransactionRow(Transaction tx, List<Output> spent) {
        static TransactionRow of(JsonNode row, Transaction.Encoding encoding, Function<String, Bytes> parser) {
            Map<OutPoint, Output> outputs = new HashMap<>();
            for (JsonNode spent : row.get(0)) {
                outputs.put(new OutPoint(Transaction.reversed(hex(spent.get(0))), spent.get(1).asLong() & 0xffff_ffffL),
                        new Output(spent.path(3).asLong(), parser.apply(spent.get(2).asText())));
            }
            // Two of BSV's rows have witnesses, and so read as a transaction with no inputs and bytes left over.
            Transaction tx = Transaction.read(new WireReader(hex(row.get(1))), encoding);
            if (!tx.inputs().isEmpty()) {
                assertThat(tx.encode()).isEqualTo(hex(row.get(1)));
            }
            return new TransactionRow(tx, tx.inputs().stream().map(input -> outputs.get(input.outPoint())).toList());
        }

        boolean meets(TransactionRules rules) {
            try {
                rules.checkAllowingCoinbase(tx);
                return true;
            } catch (RejectedException e) {
                return false;
            }
        }

        String outcome(RuleSet rules) {
            return Scripts.outcome(new ScriptVerifier(tx, spent, Scripts.CURVE, CostLimits.DEFAULT), spent.size(),
                    rules);
        }
    }

    private Vectors() {}

    static JsonNode file(String name) {
        try {
            return JSON.readTree(Outside.shared("vectors/public-" + name + ".json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks each row that is not a comment, and reports all that fail. */
    static void checkEveryRow(String name, int count, Consumer<JsonNode> check) {
        List<JsonNode> rows = file(name).valueStream().filter(row -> row.size() > 1).toList();
        List<String> failures = new ArrayList<>();
        for (JsonNode row : rows) {
            try {
                check.accept(row);
            } catch (AssertionError | RuntimeException e) {
                failures.add("%.200s in %.300s%n".formatted(e.toString().replaceAll("\\s+", " "), row));
            }
        }
        assertThat(failures).isEmpty();
        assertThat(rows.size()).isEqualTo(count);
    }

    static Set<ScriptFlag> flags(String names) {
        Set<ScriptFlag> flags = EnumSet.noneOf(ScriptFlag.class);
        for (String name : names.split(",", -1)) {
            if (!name.isEmpty() && !name.equals("NONE")) {
                flags.add(ScriptFlag.valueOf(name));
            }
        }
        return flags;
    }

    static long satoshis(JsonNode coins) {
        return coins.decimalValue().movePointRight(8).longValueExact();
    }

    static Bytes hex(JsonNode text) {
        return Bytes.fromHex(text.asText());
    }

    /** For a signer's view of a transaction whose spent outputs do not matter. */
    static Sighashes sighashes(Transaction tx) {
        return new Sighashes(tx, Collections.nCopies(tx.inputs().size(), new Output(0, Bytes.EMPTY)));
    }

    static String printed(byte[] digest) {
        return Transaction.reversed(Bytes.wrap(digest)).toHex();
    }
}
