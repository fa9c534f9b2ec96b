package dev.sluice.record.files;

import dev.sluice.chain.Chains;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ImportedTransaction;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Offers a JSON value to each chain's importer, after removing any JSON-RPC wrapper. */
final class JsonImporter {
    private static final int LONGEST_QUOTE = 200;

    private JsonImporter() {}

    /** Null if it has none of the forms. */
    static @Nullable ImportedTransaction read(JsonValue json, @Nullable String givenChain) {
        if (json.isText()) {
            return ImportedTransaction.bare(null, json.hexOrBase64());
        }
        for (Chain chain : Chains.ALL) {
            ImportedTransaction found = chain.importer().fromJson(json, givenChain);
            if (found != null) {
                return found;
            }
        }
        // An object with a "tx" is a submission, whose own errors say more than those of a wrapper would.
        return json.has("tx") ? null : unwrap(json, givenChain);
    }

    private static @Nullable ImportedTransaction unwrap(JsonValue json, @Nullable String givenChain) {
        if (json.has("error")) {
            throw new ImportException("it is an error from a server, not a transaction: " + error(json.get("error")));
        }
        if (json.has("method") && json.has("params")) {
            return withChainOf(json, request(json, givenChain));
        }
        if (json.has("tx_status") && (json.names("transaction") || json.has("transaction"))) {
            return withChainOf(json, inside(json.get("transaction"), givenChain));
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
        return inside(first, givenChain);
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

    private static ImportedTransaction withChainOf(JsonValue wrapper, ImportedTransaction found) {
        return Chains.ALL.stream().filter(chain -> found.chain() == null && chain.importer().ownsWrapper(wrapper))
                .findFirst().map(chain -> new ImportedTransaction(chain.name(), found.tx(), found.spent()))
                .orElse(found);
    }

    private static String error(JsonValue error) {
        String text = error.isText()
                ? error.text()
                : Stream.of("code", "message").filter(error::has).map(name -> error.get(name).text())
                        .collect(Collectors.joining(" "));
        return text.codePoints().limit(LONGEST_QUOTE).map(c -> Character.isISOControl(c) ? ' ' : c)
                .mapToObj(Character::toString).collect(Collectors.joining());
    }

}
