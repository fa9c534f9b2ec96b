package dev.sluice.chain.ckb.importer;

import static dev.sluice.chain.ckb.wire.Encoding.fixvec;
import static dev.sluice.chain.ckb.wire.Encoding.join;
import static dev.sluice.chain.ckb.wire.Encoding.octets;
import static dev.sluice.chain.ckb.wire.Encoding.sized;
import static dev.sluice.chain.ckb.wire.Encoding.table;
import static dev.sluice.chain.ckb.wire.Encoding.u32;
import static dev.sluice.chain.ckb.wire.Encoding.u64;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** CKB's JSON: a transaction as the RPC and the SDKs have it, and the debugger's mock transaction. */
public final class CkbJson {
    private CkbJson() {}

    public static ImportedTransaction transaction(JsonValue tx) {
        Bytes raw = table(List.of(u32((int) tx.get("version").unsigned(32)),
                fixvec(tx.get("cell_deps").each(CkbJson::cellDep)),
                fixvec(tx.get("header_deps").each(JsonValue::hash)),
                fixvec(tx.get("inputs").each(input -> join(u64(input.get("since").unsigned(64)), spends(input)))),
                table(tx.get("outputs").each(CkbJson::output)),
                bytesVec(tx.get("outputs_data"))));
        if (tx.has("hash") && !tx.get("hash").hash().equals(CkbHash.of(raw))) {
            throw tx.get("hash").fault("is not the id of the fields beside it, which is " + CkbHash.of(raw));
        }
        return ImportedTransaction.bare(Ckb.NAME, table(List.of(raw, bytesVec(tx.get("witnesses")))));
    }

    public static ImportedTransaction mock(JsonValue mock) {
        Map<Bytes, SpentOutput> cells = new HashMap<>();
        for (JsonValue cell : mock.get("mock_info").get("inputs").list()) {
            var spent = new SpentOutput(output(cell.get("output")), cell.get("data").hex(), null);
            SpentOutput other = cells.put(spends(cell.get("input")), spent);
            if (other != null && !other.equals(spent)) {
                throw cell.fault("gives a second, different cell for its out point");
            }
        }
        JsonValue tx = mock.get("tx");
        return new ImportedTransaction(Ckb.NAME, transaction(tx).tx(),
                tx.get("inputs").each(input -> cells.getOrDefault(spends(input), SpentOutput.MISSING)));
    }

    private static Bytes spends(JsonValue input) {
        return outPoint(input.get("previous_output"));
    }

    private static Bytes outPoint(JsonValue point) {
        return join(point.get("tx_hash").hash(), u32((int) point.get("index").unsigned(32)));
    }

    private static Bytes cellDep(JsonValue dep) {
        JsonValue type = dep.get("dep_type");
        return join(outPoint(dep.get("out_point")), octets(switch (word(type)) {
            case "code" -> 0;
            case "depgroup" -> 1;
            default -> throw type.mustBe("code or dep_group");
        }));
    }

    private static Bytes output(JsonValue output) {
        return table(List.of(u64(output.get("capacity").unsigned(64)), script(output.get("lock")),
                output.has("type") ? script(output.get("type")) : Bytes.EMPTY));
    }

    private static Bytes script(JsonValue script) {
        return Encoding.script(new CodeId(script.get("code_hash").hash(), hashType(script.get("hash_type"))),
                script.get("args").hex());
    }

    private static int hashType(JsonValue type) {
        String name = word(type);
        if (name.matches("data([1-9]\\d?|1[01]\\d|12[0-7])")) {
            return 2 * Integer.parseInt(name.substring("data".length()));
        }
        return switch (name) {
            case "data" -> 0;
            case "type" -> 1;
            default -> throw type.mustBe("data, type, data1 or data2");
        };
    }

    private static String word(JsonValue node) {
        return node.text().replace("_", "").toLowerCase(Locale.ROOT);
    }

    private static Bytes bytesVec(JsonValue list) {
        return table(list.each(item -> sized(item.hex())));
    }
}
