package dev.sluice.chain.oasis.importer;

import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.rules.Signature;
import dev.sluice.chain.oasis.rules.Signed;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import dev.sluice.spi.RejectedException;
import org.jspecify.annotations.Nullable;

/** Reads a signed transaction as the Oasis command line writes it. */
public final class OasisImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (!json.has("untrusted_raw_value")) {
            return null;
        }
        JsonValue signature = json.get("signature");
        return ImportedTransaction.bare(Oasis.NAME, new Signed(json.get("untrusted_raw_value").base64(),
                new Signature(signature.get("public_key").base64(), signature.get("signature").base64())).canonical());
    }

    @Override
    public boolean isComplete(Bytes tx) {
        try {
            var _ = Signed.envelope(tx);
            return true;
        } catch (RejectedException _) {
            return false;
        }
    }
}
