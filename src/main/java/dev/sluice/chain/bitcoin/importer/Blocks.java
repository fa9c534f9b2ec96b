package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import dev.sluice.spi.ByteSource;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.RejectedException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams the transactions of raw blocks, alone, joined, or framed as in a node's {@code blk*.dat}. */
final class Blocks {
    private static final int HEADER_BYTES = 80;
    /** A network's magic number, and the block's size. */
    private static final int FRAME_BYTES = 8;
    private static final int HEAD_BYTES = 256;
    private static final Bytes WITNESS_MARKER = Bytes.fromHex("0001");

    /** Where a block's transactions start, how many there are, and whether the first has a witness. */
    private record Start(int offset, long count, boolean hasWitness) {}

    private Blocks() {}

    /** False if the source does not start with a block. */
    static boolean read(ByteSource source, Consumer<ImportedTransaction> consumer) throws IOException {
        Start start = start(source);
        if (start == null) {
            return false;
        }
        for (; start != null; start = start(source)) {
            source.skip(start.offset());
            for (long i = 0; i < start.count(); i++) {
                consumer.accept(ImportedTransaction.bare(start.hasWitness() ? Bitcoin.NAME : null,
                        next(source, "the block", i, start.count())));
            }
        }
        // A node allocates its block files ahead, with zeros.
        for (Bytes rest = source.peek(1); !rest.isEmpty(); rest = source.peek(1)) {
            for (int i = 0; i < rest.length(); i++) {
                if (rest.at(i) != 0 && rest.at(i) != '\r' && rest.at(i) != '\n') {
                    throw new ImportException("bytes follow the block that are no further block");
                }
            }
            source.skip(rest.length());
        }
        return true;
    }

    /** The next of a collection's transactions. */
    static Bytes next(ByteSource source, String collection, long index, long count) throws IOException {
        Bytes tx = source.take(source.measure(bytes -> transactionLength(bytes, Transaction.Encoding.WITNESS)));
        if (tx == null || tx.isEmpty()) {
            throw new ImportException(collection + " can't be read from transaction " + (index + 1) + " of " + count
                    + " on, which is cut short, damaged, or over " + ByteSource.MAX_ITEM_BYTES + " bytes");
        }
        return tx;
    }

    /** Returns 0 if the bytes do not start with a whole transaction. */
    static int transactionLength(Bytes bytes, Transaction.Encoding encoding) {
        var reader = new WireReader(bytes);
        try {
            // Any ten bytes with zeros in the middle would pass for one without inputs and outputs.
            return Transaction.read(reader, encoding).inputs().isEmpty() ? 0 : reader.position();
        } catch (RejectedException _) {
            return 0;
        }
    }

    private static @Nullable Start start(ByteSource source) throws IOException {
        Bytes head = source.peek(HEAD_BYTES);
        Start bare = startAfter(head, HEADER_BYTES);
        return bare != null ? bare : startAfter(head, FRAME_BYTES + HEADER_BYTES);
    }

    /** A block has no marker, but its first transaction is a coinbase, whose one input spends nothing. */
    private static @Nullable Start startAfter(Bytes head, int skipped) {
        var reader = new WireReader(head);
        try {
            reader.bytes(skipped, "the header");
            long count = reader.compactSize("the count");
            int offset = reader.position();
            reader.int32("the version");
            boolean hasWitness = reader.isAt(WITNESS_MARKER);
            reader.bytes(hasWitness ? WITNESS_MARKER.length() : 0, "the marker");
            // In a framed block, a difficulty that starts with 0xff reads as a huge count and ends at the coinbase.
            return count > 0 && count < 1L << 32 && reader.uint8("the input count") == 1
                    && OutPoint.read(reader).isNull()
                            ? new Start(offset, count, hasWitness)
                            : null;
        } catch (RejectedException _) {
            return null;
        }
    }
}
