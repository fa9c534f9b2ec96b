package dev.sluice.format.forms;

import static dev.sluice.chain.ckb.Encoding.fixvec;
import static dev.sluice.chain.ckb.Encoding.join;
import static dev.sluice.chain.ckb.Encoding.octets;
import static dev.sluice.chain.ckb.Encoding.sized;
import static dev.sluice.chain.ckb.Encoding.table;
import static dev.sluice.chain.ckb.Encoding.u32;
import static dev.sluice.chain.ckb.Encoding.u64;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.CkbHash;
import dev.sluice.chain.ckb.CodeId;
import dev.sluice.chain.ckb.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** CKB's JSON: a transaction as the RPC and the SDKs have it, and the debugger's mock transaction. */
final class CkbForms {
    private CkbForms() {}

    static Found transaction(Node tx) {
        Bytes raw = table(List.of(u32((int) tx.get("version").unsigned(32)),
                fixvec(tx.get("cell_deps").each(CkbForms::cellDep)),
                fixvec(tx.get("header_deps").each(Node::hash)),
                fixvec(tx.get("inputs").each(input -> join(u64(input.get("since").unsigned(64)), spends(input)))),
                table(tx.get("outputs").each(CkbForms::output)),
                bytesVec(tx.get("outputs_data"))));
        if (tx.has("hash") && !tx.get("hash").hash().equals(CkbHash.of(raw))) {
            throw tx.get("hash").fault("is not the id of the fields beside it, which is " + CkbHash.of(raw));
        }
        return Found.bare(Ckb.NAME, table(List.of(raw, bytesVec(tx.get("witnesses")))));
    }

    static Found mock(Node mock) {
        Map<Bytes, SpentOutput> cells = new HashMap<>();
        for (Node cell : mock.get("mock_info").get("inputs").list()) {
            var spent = new SpentOutput(output(cell.get("output")), cell.get("data").hex(), null);
            SpentOutput other = cells.put(spends(cell.get("input")), spent);
            if (other != null && !other.equals(spent)) {
                throw cell.fault("gives a second, different cell for its out point");
            }
        }
        Node tx = mock.get("tx");
        return new Found(Ckb.NAME, transaction(tx).tx(),
                tx.get("inputs").each(input -> cells.getOrDefault(spends(input), SpentOutput.MISSING)));
    }

    private static Bytes spends(Node input) {
        return outPoint(input.get("previous_output"));
    }

    private static Bytes outPoint(Node point) {
        return join(point.get("tx_hash").hash(), u32((int) point.get("index").unsigned(32)));
    }

    private static Bytes cellDep(Node dep) {
        Node type = dep.get("dep_type");
        return join(outPoint(dep.get("out_point")), octets(switch (word(type)) {
            case "code" -> 0;
            case "depgroup" -> 1;
            default -> throw type.mustBe("code or dep_group");
        }));
    }

    private static Bytes output(Node output) {
        return table(List.of(u64(output.get("capacity").unsigned(64)), script(output.get("lock")),
                output.has("type") ? script(output.get("type")) : Bytes.EMPTY));
    }

    private static Bytes script(Node script) {
        return Encoding.script(new CodeId(script.get("code_hash").hash(), hashType(script.get("hash_type"))),
                script.get("args").hex());
    }

    private static int hashType(Node type) {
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

    private static String word(Node node) {
        return node.text().replace("_", "").toLowerCase(Locale.ROOT);
    }

    private static Bytes bytesVec(Node list) {
        return table(list.each(item -> sized(item.hex())));
    }
}
