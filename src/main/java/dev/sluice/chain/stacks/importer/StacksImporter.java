package dev.sluice.chain.stacks.importer;

import dev.sluice.chain.stacks.Stacks;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import org.jspecify.annotations.Nullable;

/** Reads the JSON of the Stacks API and of a Stacks node. */
public final class StacksImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (json.names("raw_tx")) {
            return ImportedTransaction.bare(Stacks.NAME, json.get("raw_tx").hex());
        }
        return json.has("tx") && json.has("index_block_hash")
                ? ImportedTransaction.bare(Stacks.NAME, json.get("tx").hex())
                : null;
    }
}
