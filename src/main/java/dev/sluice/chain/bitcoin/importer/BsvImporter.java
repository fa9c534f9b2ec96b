package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import org.jspecify.annotations.Nullable;

/** Reads ARC's JSON, and recognises BEEF and Extended Format. */
public final class BsvImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        return json.names("rawTx")
                ? ImportedTransaction.bare(givenChain == null ? Bsv.NAME : givenChain, json.get("rawTx").hex())
                : null;
    }

    @Override
    public int lengthOfFirst(Bytes bytes) {
        return Envelopes.marks(bytes) ? 0 : Blocks.transactionLength(bytes, Transaction.Encoding.PLAIN);
    }

    @Override
    public boolean hasMarker(Bytes tx) {
        return Envelopes.marks(tx);
    }
}
