package dev.sluice.chain.ckb.importer;

import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import org.jspecify.annotations.Nullable;

/** Reads the JSON of CKB's RPC, SDKs and debugger. */
public final class CkbImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (json.has("mock_info")) {
            return CkbJson.mock(json);
        }
        return json.has("cell_deps") || json.has("outputs_data") ? CkbJson.transaction(json) : null;
    }

    @Override
    public boolean ownsWrapper(JsonValue wrapper) {
        return wrapper.has("tx_status");
    }
}
