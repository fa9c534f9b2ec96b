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
    private static final List<String> PARAMETERS = List.of("hexstring", "rawtxs", "package", "psbt", "tx");
    private static final List<String> WRAPPED = List.of("psbt", "hex", "transaction", "raw_transaction", "raw_block");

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

    /** As {@link #read}, but throws {@link ImportException} in place of null. */
    static ImportedTransaction required(JsonValue value, @Nullable String givenChain) {
        if (value.isNull()) {
            throw value.fault("is null: the node does not know the transaction");
        }
        ImportedTransaction found = read(value, givenChain);
        if (found == null) {
            throw value.fault("is no transaction in a form that Sluice reads");
        }
        return found;
    }

    /** The transactions of a request that takes a list of them, such as {@code submitpackage}. Otherwise empty. */
    static List<JsonValue> listInRequest(JsonValue json) {
        return isRequest(json) && firstParameter(json).isList() ? firstParameter(json).list() : List.of();
    }

    /** The chain whose nodes alone use this request or response, if there is one. */
    static @Nullable String chainOfWrapper(JsonValue wrapper) {
        return Chains.ALL.stream().filter(chain -> chain.importer().ownsWrapper(wrapper)).map(Chain::name).findFirst()
                .orElse(null);
    }

    private static @Nullable ImportedTransaction unwrap(JsonValue json, @Nullable String givenChain) {
        if (json.hasContent("error")) {
            throw new ImportException("it is an error from a server, not a transaction: " + error(json.get("error")));
        }
        if (isRequest(json)) {
            return required(firstParameter(json), givenChain).orOnChain(chainOfWrapper(json));
        }
        if (json.has("tx_status") && (json.names("transaction") || json.has("transaction"))) {
            return required(json.get("transaction"), givenChain).orOnChain(chainOfWrapper(json));
        }
        if (json.names("result")) {
            return required(json.get("result"), givenChain);
        }
        for (String name : WRAPPED) {
            if (json.has(name)) {
                if (json.has("signatures")) {
                    throw json.get("signatures")
                            .fault("is kept apart from '" + name + "', in a form that Sluice does not read");
                }
                return required(json.get(name), givenChain);
            }
        }
        return json.has("data") && json.get("data").isObject() ? read(json.get("data"), givenChain) : null;
    }

    private static boolean isRequest(JsonValue json) {
        return json.has("method") && json.has("params");
    }

    private static JsonValue firstParameter(JsonValue request) {
        JsonValue parameters = request.get("params");
        if (parameters.isList()) {
            return parameters.list().isEmpty() ? parameters : parameters.list().getFirst();
        }
        return PARAMETERS.stream().filter(parameters::has).findFirst().map(parameters::get).orElse(parameters);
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
