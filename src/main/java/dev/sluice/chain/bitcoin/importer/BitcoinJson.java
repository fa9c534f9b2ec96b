package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Esplora's JSON and a node's verbose JSON. The transaction is rebuilt, and held against the id and hex given. */
public final class BitcoinJson {
    private BitcoinJson() {}

    public static ImportedTransaction transaction(JsonValue json, @Nullable String givenChain) {
        var tx = new Transaction(json.get("version").int32(),
                json.get("vin").each(BitcoinJson::input), json.get("vout").each(BitcoinJson::output),
                json.get("locktime").unsigned(32));
        if (json.has("txid") && !json.get("txid").hash().toHex().equals(tx.id())) {
            throw json.get("txid").fault("is not the id of the fields beside it, which is " + tx.id());
        }
        Bytes encoded = tx.encode();
        if (json.has("hex") && !json.get("hex").hex().equals(encoded)) {
            throw json.get("hex").fault("is not the transaction that the fields beside it describe");
        }
        // BSV's nodes write the same shape, but know nothing of weight.
        boolean onlyBitcoin = tx.hasWitness() || json.has("weight") || json.has("vsize")
                || json.get("vout").list().stream().anyMatch(output -> output.names("scriptpubkey"));
        String chain = Bsv.NAME.equals(givenChain) && !tx.hasWitness() ? Bsv.NAME : onlyBitcoin ? Bitcoin.NAME : null;
        return new ImportedTransaction(chain, encoded, json.get("vin").each(BitcoinJson::spent));
    }

    private static Input input(JsonValue input) {
        long sequence = input.get("sequence").unsigned(32);
        JsonValue witness = input.get(input.has("txinwitness") ? "txinwitness" : "witness");
        List<Bytes> items = witness.isNull() ? List.of() : witness.each(JsonValue::hex);
        if (input.has("coinbase")) {
            return new Input(OutPoint.NULL, input.get("coinbase").hex(), sequence, items);
        }
        var outPoint = new OutPoint(Transaction.reversed(input.get("txid").hash()), input.get("vout").unsigned(32));
        return new Input(outPoint, script(input.get("scriptsig")), sequence, items);
    }

    /** Esplora has a script as a string and counts satoshis; a node has it as an object and counts coins. */
    private static Output output(JsonValue output) {
        JsonValue script = output.get("scriptpubkey");
        JsonValue value = output.get("value");
        Bytes lock = script(script);
        return new Output(script.isText() ? value.unsigned(63) : value.coins(), lock);
    }

    private static Bytes script(JsonValue script) {
        return (script.isText() ? script : script.get("hex")).hex();
    }

    private static SpentOutput spent(JsonValue input) {
        JsonValue prevout = input.get("prevout");
        return prevout.isNull()
                ? SpentOutput.MISSING
                : new SpentOutput(output(prevout).encode(), Bytes.EMPTY,
                        prevout.has("height") ? prevout.get("height").unsigned(32) : null);
    }
}
