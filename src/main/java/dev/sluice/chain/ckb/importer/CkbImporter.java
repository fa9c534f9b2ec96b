package dev.sluice.chain.ckb.importer;

import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import org.jspecify.annotations.Nullable;

/** Reads the JSON of CKB's RPC, SDKs, wallets and debugger. */
public final class CkbImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (json.has("mock_info")) {
            return CkbJson.mock(json);
        }
        if (json.has("transaction") && json.get("transaction").has("cell_deps")) {
            if (json.has("signatures")) {
                return CkbCliFile.read(json);
            }
            return json.has("context") ? CkbJson.neuron(json) : null;
        }
        if (json.has("cell_deps") && !json.has("outputs_data")
                && (json.has("input_sinces") || json.has("signing_entries") || !json.has("version"))) {
            return CkbJson.skeleton(json);
        }
        return json.has("cell_deps") || json.has("outputs_data") ? CkbJson.transaction(json) : null;
    }

    /** A molecule table starts with its own size. */
    @Override
    public int lengthOfFirst(Bytes bytes) {
        int size = bytes.length() < Integer.BYTES ? 0 : Integer.reverseBytes(bytes.asBuffer().getInt());
        if (size <= 0 || size > bytes.length()) {
            return 0;
        }
        try {
            var _ = Transaction.decode(bytes.slice(0, size));
            return size;
        } catch (MoleculeException _) {
            return 0;
        }
    }

    @Override
    public boolean ownsWrapper(JsonValue wrapper) {
        return wrapper.has("tx_status");
    }
}
