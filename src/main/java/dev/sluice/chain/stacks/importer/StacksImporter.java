package dev.sluice.chain.stacks.importer;

import dev.sluice.chain.stacks.Stacks;
import dev.sluice.chain.stacks.rules.TransactionLength;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the JSON of the Stacks API and of a Stacks node. */
public final class StacksImporter implements Importer {
    /** The paths in stacks-core's event dispatcher. */
    private static final Map<String, Boolean> EVENTS = Map.ofEntries(Map.entry("/new_block", true),
            Map.entry("/new_microblocks", true), Map.entry("/new_mempool_tx", true),
            Map.entry("/new_burn_block", false), Map.entry("/drop_mempool_tx", false),
            Map.entry("/attachments/new", false), Map.entry("/stackerdb_chunks", false),
            Map.entry("/proposal_response", false), Map.entry("/mined_block", false),
            Map.entry("/mined_microblock", false), Map.entry("/mined_nakamoto_block", false));

    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (json.names("raw_tx")) {
            return ImportedTransaction.bare(Stacks.NAME, json.get("raw_tx").hex());
        }
        return json.has("tx") && json.has("index_block_hash")
                ? ImportedTransaction.bare(Stacks.NAME, json.get("tx").hex())
                : null;
    }

    @Override
    public int lengthOfFirst(Bytes bytes) {
        return TransactionLength.of(bytes);
    }

    @Override
    public Map<String, Boolean> eventPaths() {
        return EVENTS;
    }

    /** A block event lists these among its transactions, with a single zero byte in place of one. */
    @Override
    public @Nullable String reasonToSkip(JsonValue item) {
        return item.has("raw_tx") && item.get("raw_tx").isText() && item.get("raw_tx").text().matches("(0x)?00")
                ? "an operation sent on Bitcoin, which has no Stacks transaction"
                : null;
    }
}
