package dev.sluice.chain.accumulate.importer;

import dev.sluice.chain.accumulate.Accumulate;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import org.jspecify.annotations.Nullable;

/** Reads an envelope in the JSON of Accumulate's API and SDKs, alone or as a request's {@code envelope}. */
public final class AccumulateImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        JsonValue envelope = json.has("envelope") ? json.get("envelope") : json;
        boolean isEnvelope = anyHas(envelope, "signatures", "type") || anyHas(envelope, "messages", "type")
                || anyHas(envelope, "transaction", "header");
        return isEnvelope ? ImportedTransaction.bare(Accumulate.NAME, EnvelopeJson.encode(envelope)) : null;
    }

    private static boolean anyHas(JsonValue json, String list, String field) {
        return json.has(list) && EnvelopeJson.items(json.get(list)).stream().anyMatch(item -> item.has(field));
    }
}
