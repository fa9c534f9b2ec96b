package dev.sluice.chain.ckb.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.core.Bytes;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a transaction as a node's JSON-RPC takes it. */
public final class CkbJsonWriter {
    private final JsonGenerator json;

    private CkbJsonWriter(JsonGenerator json) {
        this.json = json;
    }

    /** Throws {@link IllegalArgumentException} if the bytes are not a transaction. */
    public static void write(JsonGenerator json, Bytes encoded) throws IOException {
        try {
            new CkbJsonWriter(json).transaction(Transaction.decode(encoded));
        } catch (MoleculeException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private void transaction(Transaction tx) throws IOException {
        json.writeStartObject();
        number("version", tx.version());
        json.writeArrayFieldStart("cell_deps");
        for (Bytes dep : tx.cellDeps()) {
            json.writeStartObject();
            outPoint("out_point", dep);
            json.writeStringField("dep_type", dep.at(dep.length() - 1) == 0 ? "code" : "dep_group");
            json.writeEndObject();
        }
        json.writeEndArray();
        list("header_deps", tx.headerDeps());
        json.writeArrayFieldStart("inputs");
        for (Transaction.Input input : tx.inputs()) {
            json.writeStartObject();
            number("since", input.since().bits());
            outPoint("previous_output", input.outPoint());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("outputs");
        for (Cell output : tx.outputs()) {
            json.writeStartObject();
            number("capacity", output.capacity());
            script("lock", output.lock());
            script("type", output.type());
            json.writeEndObject();
        }
        json.writeEndArray();
        list("outputs_data", tx.outputs().stream().map(Cell::data).toList());
        list("witnesses", tx.witnesses());
        json.writeEndObject();
    }

    private void outPoint(String name, Bytes outPoint) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("tx_hash", "0x" + outPoint.slice(0, Transaction.HASH_BYTES));
        number("index", Molecule.u32(outPoint, Transaction.HASH_BYTES));
        json.writeEndObject();
    }

    private void script(String name, @Nullable Script script) throws IOException {
        if (script == null) {
            json.writeNullField(name);
            return;
        }
        json.writeObjectFieldStart(name);
        json.writeStringField("code_hash", "0x" + script.code().codeHash());
        json.writeStringField("hash_type", script.code().hashTypeName());
        json.writeStringField("args", "0x" + script.args());
        json.writeEndObject();
    }

    private void list(String name, List<Bytes> items) throws IOException {
        json.writeArrayFieldStart(name);
        for (Bytes item : items) {
            json.writeString("0x" + item);
        }
        json.writeEndArray();
    }

    private void number(String name, long unsigned) throws IOException {
        json.writeStringField(name, "0x" + Long.toHexString(unsigned));
    }
}
