package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.ImportException;
import dev.sluice.spi.ImportedTransaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Extracts the transaction and its spent outputs from a finalised PSBT of version 0 (BIP-174). */
public final class Psbt {
    public static final Bytes MAGIC = Bytes.fromHex("70736274ff");

    private static final int UNSIGNED_TX = 0;
    private static final int PARENT = 0;
    private static final int SPENT_OUTPUT = 1;
    private static final int FINAL_SCRIPT = 7;
    private static final int FINAL_WITNESS = 8;

    private Psbt() {}

    /** Throws {@link RejectedException} if it is cut short, and {@link ImportException} if it is whole but of no use. */
    public static ImportedTransaction read(Bytes bytes) {
        var reader = new WireReader(bytes.slice(MAGIC.length()));
        Bytes unsigned = map(reader).get(UNSIGNED_TX);
        if (unsigned == null) {
            throw new ImportException("the PSBT has no unsigned transaction; only version 0 is read");
        }
        Transaction tx = Transaction.decode(unsigned, Transaction.Encoding.PLAIN);
        List<Map<Integer, Bytes>> maps = tx.inputs().stream().map(_ -> map(reader)).toList();
        tx.outputs().forEach(_ -> map(reader));
        reader.requireEnd("the PSBT");
        List<Input> inputs = new ArrayList<>();
        List<SpentOutput> spent = new ArrayList<>();
        for (int i = 0; i < maps.size(); i++) {
            inputs.add(finalised(i, tx.inputs().get(i), maps.get(i)));
            spent.add(spent(i, tx.inputs().get(i).outPoint(), maps.get(i)));
        }
        return new ImportedTransaction(Bitcoin.NAME,
                new Transaction(tx.version(), inputs, tx.outputs(), tx.lockTime()).encode(),
                spent);
    }

    /** The fields whose key is a type alone: no other is needed. */
    private static Map<Integer, Bytes> map(WireReader reader) {
        Map<Integer, Bytes> fields = new HashMap<>();
        for (Bytes key = reader.sizedBytes("a PSBT key"); !key.isEmpty(); key = reader.sizedBytes("a PSBT key")) {
            Bytes value = reader.sizedBytes("a PSBT value");
            if (key.length() == 1 && fields.put(key.at(0), value) != null) {
                throw new ImportException("the PSBT has the key " + key + " twice in one map");
            }
        }
        return fields;
    }

    private static Input finalised(int index, Input input, Map<Integer, Bytes> fields) {
        Bytes witness = fields.get(FINAL_WITNESS);
        if (witness == null && !fields.containsKey(FINAL_SCRIPT)) {
            throw new ImportException("input " + index + " of the PSBT is not finalised; sign it and run finalizepsbt");
        }
        Input scripted = input.withScript(fields.getOrDefault(FINAL_SCRIPT, Bytes.EMPTY));
        if (witness == null) {
            return scripted;
        }
        var reader = new WireReader(witness);
        List<Bytes> items = Input.readWitness(reader);
        reader.requireEnd("a final witness");
        return scripted.withWitness(items);
    }

    private static SpentOutput spent(int index, OutPoint outPoint, Map<Integer, Bytes> fields) {
        Bytes stated = fields.get(SPENT_OUTPUT);
        Bytes encodedParent = fields.get(PARENT);
        if (encodedParent == null) {
            return stated == null ? SpentOutput.MISSING : SpentOutput.of(stated);
        }
        Transaction parent = Transaction.decode(encodedParent, Transaction.Encoding.WITNESS);
        if (!parent.hash().equals(outPoint.txHash()) || outPoint.index() >= parent.outputs().size()) {
            throw new ImportException("input " + index + " of the PSBT spends " + outPoint
                    + ", which is no output of the parent beside it, " + parent.id());
        }
        Output output = parent.outputs().get((int) outPoint.index());
        if (stated != null && !stated.equals(output.encode())) {
            throw new ImportException("input " + index + " of the PSBT has a spent output that its parent contradicts");
        }
        return SpentOutput.of(output.encode());
    }
}
