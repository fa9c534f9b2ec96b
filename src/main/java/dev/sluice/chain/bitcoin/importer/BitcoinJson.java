package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.RejectedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON of nodes, Esplora and WhatsOnChain. The transaction is rebuilt, and checked against the id and hex given. */
public final class BitcoinJson {
    private BitcoinJson() {}

    public static ImportedTransaction transaction(JsonValue json, @Nullable String givenChain) {
        List<JsonValue> outputs = json.get("vout").list();
        Transaction tx = isTruncated(json) ? fromHexAlone(json) : fromFields(json);
        checkId(json, tx);
        // BSV's nodes write the same shape, but know nothing of weight.
        boolean onlyBitcoin = tx.hasWitness() || json.has("weight") || json.has("vsize")
                || outputs.stream().anyMatch(output -> output.names("scriptpubkey"));
        boolean whatsOnChain = outputs.stream().anyMatch(output -> output.get("scriptpubkey").has("is_truncated"));
        String chain = Bsv.NAME.equals(givenChain) && !tx.hasWitness()
                ? Bsv.NAME
                : onlyBitcoin ? Bitcoin.NAME : whatsOnChain && givenChain == null ? Bsv.NAME : null;
        return new ImportedTransaction(chain, tx.encode(), json.get("vin").each(BitcoinJson::spent));
    }

    /** An item of {@code getblocktemplate}'s list (BIP-22). */
    static ImportedTransaction templateItem(JsonValue json) {
        Transaction tx = decode(json.get("data"));
        checkId(json, tx);
        return ImportedTransaction.bare(tx.hasWitness() || json.has("weight") ? Bitcoin.NAME : null, tx.encode());
    }

    private static Transaction fromFields(JsonValue json) {
        var tx = new Transaction(json.get("version").int32(), json.get("vin").each(BitcoinJson::input),
                json.get("vout").each(BitcoinJson::output), json.get("locktime").unsigned(32));
        if (json.hasContent("hex") && !json.get("hex").hex().equals(tx.encode())) {
            checkId(json, tx);
            throw json.get("hex").fault("is not the transaction that the fields beside it describe");
        }
        return tx;
    }

    /** WhatsOnChain shortens long scripts, and marks them. */
    private static boolean isTruncated(JsonValue json) {
        return json.get("vout").list().stream().anyMatch(output -> isTruncatedScript(output.get("scriptpubkey")))
                || json.get("vin").list().stream().anyMatch(input -> isTruncatedScript(input.get("scriptsig")));
    }

    private static boolean isTruncatedScript(JsonValue script) {
        return script.has("is_truncated") && script.get("is_truncated").text().equals("true");
    }

    private static Transaction fromHexAlone(JsonValue json) {
        if (!json.hasContent("hex")) {
            throw new ImportException("the explorer has truncated a script in this JSON; give the transaction's hex");
        }
        return decode(json.get("hex"));
    }

    private static Transaction decode(JsonValue hex) {
        try {
            return Transaction.decode(hex.hex(), Transaction.Encoding.WITNESS);
        } catch (RejectedException e) {
            throw hex.fault("is no transaction: " + e.getMessage());
        }
    }

    private static void checkId(JsonValue json, Transaction tx) {
        if (json.has("txid") && !json.get("txid").hash().toHex().equals(tx.id())) {
            throw json.get("txid").fault("is not the id of the fields beside it, which is " + tx.id());
        }
    }

    private static Input input(JsonValue input) {
        long sequence = input.get("sequence").unsigned(32);
        JsonValue witness = input.get(input.has("txinwitness") ? "txinwitness" : "witness");
        List<Bytes> items = witness.isNull() ? List.of() : witness.each(JsonValue::hex);
        if (input.hasContent("coinbase")) {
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
        JsonValue prevout = input.get(input.has("vout_details") ? "vout_details" : "prevout");
        return !prevout.has("scriptpubkey") || isTruncatedScript(prevout.get("scriptpubkey"))
                || (input.has("vout_details") && !prevout.get("scriptpubkey").hasContent("hex"))
                        ? SpentOutput.MISSING
                        : new SpentOutput(output(prevout).encode(), Bytes.EMPTY,
                                prevout.has("height") ? prevout.get("height").unsigned(32) : null);
    }
}
