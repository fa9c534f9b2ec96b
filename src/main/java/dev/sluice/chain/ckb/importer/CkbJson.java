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
import dev.sluice.chain.ckb.wire.CkbOutpoints;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Outpoints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** CKB's JSON: a transaction as the RPC, the SDKs and Neuron have it, and the debugger's mock transaction. */
public final class CkbJson {
    private CkbJson() {}

    /** CCC puts each spent cell that it has looked up beside its input. */
    public static ImportedTransaction transaction(JsonValue tx) {
        Bytes raw = raw(tx.get("version").unsigned(32), tx,
                tx.get("inputs").each(input -> join(u64(input.get("since").unsigned(64)), spends(input))),
                tx.get("outputs").each(CkbJson::output), tx.get("outputs_data").each(JsonValue::hex));
        if (tx.has("hash") && !tx.get("hash").hash().equals(CkbHash.of(raw))) {
            throw tx.get("hash").fault("is not the id of the fields beside it, which is " + CkbHash.of(raw));
        }
        List<SpentOutput> spent = tx.get("inputs").each(input -> input.has("cell_output") && input.has("output_data")
                ? new SpentOutput(output(input.get("cell_output")), input.get("output_data").hex(), null)
                : SpentOutput.MISSING);
        return new ImportedTransaction(Ckb.NAME, withWitnesses(raw, tx.get("witnesses").each(CkbJson::witness)),
                spent.stream().allMatch(SpentOutput::isMissing) ? List.of() : spent);
    }

    /** A lumos {@code TransactionSkeleton}, whose inputs and outputs are whole cells. */
    static ImportedTransaction skeleton(JsonValue skeleton) {
        List<JsonValue> cells = skeleton.get("inputs").list();
        Map<String, JsonValue> sinces = new HashMap<>(
                skeleton.has("input_sinces") ? skeleton.get("input_sinces").fields() : Map.of());
        List<Bytes> inputs = new ArrayList<>();
        for (JsonValue cell : cells) {
            JsonValue since = sinces.remove(String.valueOf(inputs.size()));
            inputs.add(join(u64(since == null ? 0 : since.unsigned(64)), outPoint(cell.get("out_point"))));
        }
        if (!sinces.isEmpty()) {
            throw sinces.values().iterator().next().fault("is the since of no input");
        }
        Bytes raw = raw(0, skeleton, inputs, skeleton.get("outputs").each(cell -> output(cell.get("cell_output"))),
                skeleton.get("outputs").each(cell -> cell.get("data").hex()));
        return new ImportedTransaction(Ckb.NAME, withWitnesses(raw, skeleton.get("witnesses").each(CkbJson::witness)),
                cells.stream()
                        .map(cell -> new SpentOutput(output(cell.get("cell_output")), cell.get("data").hex(), null))
                        .toList());
    }

    /** Neuron's file for offline signing. Its {@code context} has the parents, which count by their computed ids. */
    static ImportedTransaction neuron(JsonValue file) {
        Map<String, SpentOutput> cells = new HashMap<>();
        for (JsonValue item : file.get("context").list()) {
            Outpoints parent = outpoints(item.has("transaction") ? item.get("transaction") : item);
            for (int i = 0; i < parent.outputs().size(); i++) {
                cells.put(parent.id() + ":" + i, parent.outputs().get(i));
            }
        }
        JsonValue tx = file.get("transaction");
        return new ImportedTransaction(Ckb.NAME, transaction(tx).tx(),
                outpoints(tx).spends().stream().map(spend -> cells.getOrDefault(spend, SpentOutput.MISSING)).toList());
    }

    private static Outpoints outpoints(JsonValue tx) {
        try {
            return CkbOutpoints.of(transaction(tx).tx());
        } catch (IllegalArgumentException e) {
            throw tx.fault("is no transaction: " + e.getMessage());
        }
    }

    private static Bytes raw(long version, JsonValue tx, List<Bytes> inputs, List<Bytes> outputs, List<Bytes> data) {
        return table(List.of(u32((int) version), fixvec(tx.get("cell_deps").each(CkbJson::cellDep)),
                fixvec(tx.get("header_deps").each(JsonValue::hash)), fixvec(inputs), table(outputs), bytesVec(data)));
    }

    static Bytes withWitnesses(Bytes raw, List<Bytes> witnesses) {
        return table(List.of(raw, bytesVec(witnesses)));
    }

    /** Until it is fully signed, Neuron spells a {@code WitnessArgs} out as an object. */
    private static Bytes witness(JsonValue witness) {
        return witness.isObject()
                ? table(Stream.of("lock", "input_type", "output_type")
                        .map(name -> witness.hasContent(name) ? sized(witness.get(name).hex()) : Bytes.EMPTY).toList())
                : witness.hex();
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

    private static Bytes bytesVec(List<Bytes> items) {
        return table(items.stream().map(Encoding::sized).toList());
    }
}
