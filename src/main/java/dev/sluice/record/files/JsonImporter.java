package dev.sluice.record.files;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.importer.BitcoinJson;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.importer.CkbJson;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.rules.Signature;
import dev.sluice.chain.oasis.rules.Signed;
import dev.sluice.chain.stacks.Stacks;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the chains' JSON forms apart by their fields, and takes off JSON-RPC wrappers. */
final class JsonImporter {
    private static final int LONGEST_QUOTE = 200;

    private JsonImporter() {}

    /** Null if it has none of the forms. */
    static @Nullable ImportedTransaction read(JsonValue json, @Nullable String givenChain) {
        if (json.isText()) {
            return ImportedTransaction.bare(null, json.hexOrBase64());
        }
        if (json.has("mock_info")) {
            return CkbJson.mock(json);
        }
        if (json.has("cell_deps") || json.has("outputs_data")) {
            return CkbJson.transaction(json);
        }
        if (json.has("vin")) {
            return BitcoinJson.transaction(json, givenChain);
        }
        if (json.has("untrusted_raw_value")) {
            return oasis(json);
        }
        if (json.names("raw_tx")) {
            return ImportedTransaction.bare(Stacks.NAME, json.get("raw_tx").hex());
        }
        if (json.names("rawTx")) {
            return ImportedTransaction.bare(givenChain == null ? Bsv.NAME : givenChain, json.get("rawTx").hex());
        }
        if (json.has("tx")) {
            return json.has("index_block_hash") ? ImportedTransaction.bare(Stacks.NAME, json.get("tx").hex()) : null;
        }
        return unwrap(json, givenChain);
    }

    private static @Nullable ImportedTransaction unwrap(JsonValue json, @Nullable String givenChain) {
        if (json.has("error")) {
            throw new ImportException("it is an error from a server, not a transaction: " + error(json.get("error")));
        }
        if (json.has("method") && json.has("params")) {
            return request(json, givenChain);
        }
        if (json.has("tx_status") && (json.names("transaction") || json.has("transaction"))) {
            return ofChain(Ckb.NAME, inside(json.get("transaction"), givenChain));
        }
        if (json.names("result")) {
            return inside(json.get("result"), givenChain);
        }
        for (String name : List.of("psbt", "hex", "transaction")) {
            if (json.has(name)) {
                return inside(json.get(name), givenChain);
            }
        }
        return null;
    }

    private static ImportedTransaction request(JsonValue json, @Nullable String givenChain) {
        JsonValue first = json.get("params");
        if (first.isList()) {
            first = first.list().isEmpty() ? first : first.list().getFirst();
        } else {
            first = Stream.of("hexstring", "rawtxs", "psbt", "tx").filter(first::has).findFirst().map(first::get)
                    .orElse(first);
        }
        if (first.isList()) {
            if (first.list().size() != 1) {
                throw first.fault("holds " + first.list().size() + " transactions; give that list on its own");
            }
            first = first.list().getFirst();
        }
        ImportedTransaction found = inside(first, givenChain);
        return json.get("method").text().equals("testmempoolaccept") ? ofChain(Bitcoin.NAME, found) : found;
    }

    private static ImportedTransaction inside(JsonValue value, @Nullable String givenChain) {
        if (value.isNull()) {
            throw value.fault("is null: the node does not know the transaction");
        }
        ImportedTransaction found = read(value, givenChain);
        if (found == null) {
            throw value.fault("is no transaction in a form that Sluice reads");
        }
        return found;
    }

    private static ImportedTransaction ofChain(String chain, ImportedTransaction found) {
        return found.chain() == null ? new ImportedTransaction(chain, found.tx(), found.spent()) : found;
    }

    private static String error(JsonValue error) {
        String text = error.isText()
                ? error.text()
                : Stream.of("code", "message").filter(error::has).map(name -> error.get(name).text())
                        .collect(Collectors.joining(" "));
        return text.codePoints().limit(LONGEST_QUOTE).map(c -> Character.isISOControl(c) ? ' ' : c)
                .mapToObj(Character::toString).collect(Collectors.joining());
    }

    private static ImportedTransaction oasis(JsonValue json) {
        JsonValue signature = json.get("signature");
        return ImportedTransaction.bare(Oasis.NAME, new Signed(json.get("untrusted_raw_value").base64(),
                new Signature(signature.get("public_key").base64(), signature.get("signature").base64())).canonical());
    }
}
