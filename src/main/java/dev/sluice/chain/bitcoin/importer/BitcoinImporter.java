package dev.sluice.chain.bitcoin.importer;

import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import dev.sluice.spi.RejectedException;
import org.jspecify.annotations.Nullable;

/** Reads PSBTs, and the JSON of Bitcoin's nodes and explorers. BSV's nodes write the same JSON. */
public final class BitcoinImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        return json.has("vin") ? BitcoinJson.transaction(json, givenChain) : null;
    }

    @Override
    public boolean ownsWrapper(JsonValue wrapper) {
        return wrapper.has("method") && wrapper.get("method").text().equals("testmempoolaccept");
    }

    @Override
    public @Nullable ImportedTransaction fromContainer(Bytes bytes) {
        try {
            return bytes.startsWith(Psbt.MAGIC) ? Psbt.read(bytes) : null;
        } catch (RejectedException e) {
            throw new RejectedException(e.rejection().reason(), "the PSBT is damaged: " + e.getMessage());
        }
    }
}
