package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ByteSource;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import dev.sluice.spi.RejectedException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads PSBTs, blocks, mempool files, and the JSON of nodes and explorers. BSV shares all but the first. */
public final class BitcoinImporter implements Importer {
    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (json.has("vin")) {
            return BitcoinJson.transaction(json, givenChain);
        }
        if (json.has("data") && json.has("depends")) {
            return BitcoinJson.templateItem(json);
        }
        if (json.has("psbt_version") && json.has("inputs")) {
            throw new ImportException("this is the output of decodepsbt; give the PSBT itself");
        }
        return null;
    }

    @Override
    public int lengthOfFirst(Bytes bytes) {
        return Blocks.transactionLength(bytes, Transaction.Encoding.WITNESS);
    }

    @Override
    public boolean readCollection(ByteSource source, @Nullable String givenChain,
            Consumer<ImportedTransaction> consumer) throws IOException {
        return (givenChain == null || givenChain.equals(Bitcoin.NAME) || givenChain.equals(Bsv.NAME))
                && (MempoolFile.read(source, givenChain, consumer) || Blocks.read(source, consumer));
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
