package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import dev.sluice.spi.ByteSource;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.RejectedException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams the transactions of a {@code mempool.dat}, as {@code DumpMempool} writes it in Bitcoin Core and in BSV. */
final class MempoolFile {
    private static final String NAME = "the mempool file";
    private static final int KEY_BYTES = 8;
    private static final int BSV_INSTANCE_ID_BYTES = 16;
    private static final int TIME_AND_FEE_BYTES = 16;
    private static final int ID_BYTES = 32;
    private static final int LONGEST_COMPACT_SIZE = 9;
    /** The file has no marker, so a plausible count after its version stands in for one. */
    private static final long MOST_TRANSACTIONS = 1 << 24;

    private MempoolFile() {}

    /** False if the source is no mempool file. */
    static boolean read(ByteSource source, @Nullable String givenChain, Consumer<ImportedTransaction> consumer)
            throws IOException {
        Bytes head = source.peek(2 * Long.BYTES + BSV_INSTANCE_ID_BYTES);
        long version = int64(head, 0);
        if (version == 1 && isCount(int64(head, Long.BYTES))) {
            source.skip(2 * Long.BYTES);
            readEntries(source, int64(head, Long.BYTES), Objects.requireNonNullElse(givenChain, Bitcoin.NAME),
                    consumer);
            return true;
        }
        if (version != 2) {
            return false;
        }
        int countAt = Long.BYTES + 1 + KEY_BYTES;
        if (head.length() >= countAt + Long.BYTES && head.at(Long.BYTES) == KEY_BYTES) {
            // Each byte is masked by the byte of the key that its offset in the file selects.
            long key = Long.rotateRight(int64(head, Long.BYTES + 1), countAt % KEY_BYTES * Byte.SIZE);
            long count = int64(head, countAt) ^ key;
            if (isCount(count)) {
                source.skip(countAt + Long.BYTES);
                readEntries(new ByteSource(new Unmasked(source.rest(), key)), count, Bitcoin.NAME, consumer);
                return true;
            }
        }
        long count = int64(head, Long.BYTES + BSV_INSTANCE_ID_BYTES);
        if (isCount(count)) {
            source.skip(2 * Long.BYTES + BSV_INSTANCE_ID_BYTES);
            readBsvEntries(source, count, consumer);
        }
        return isCount(count);
    }

    /** A flag before each entry says whether the transaction follows, or only its id. */
    private static void readBsvEntries(ByteSource source, long count, Consumer<ImportedTransaction> consumer)
            throws IOException {
        long onlyIds = 0;
        for (long i = 0; i < count; i++) {
            if (take(source, 1).at(0) == 0) {
                var _ = take(source, ID_BYTES);
                onlyIds++;
            } else {
                consumer.accept(ImportedTransaction.bare(Bsv.NAME, Blocks.next(source, NAME, i, count)));
            }
            var _ = take(source, TIME_AND_FEE_BYTES);
        }
        skipTrailer(source);
        if (onlyIds > 0) {
            throw new ImportException(NAME + " has only the ids of " + onlyIds + " of its " + count
                    + " transactions, which the node keeps in its mempool database");
        }
    }

    private static void readEntries(ByteSource source, long count, String chain, Consumer<ImportedTransaction> consumer)
            throws IOException {
        for (long i = 0; i < count; i++) {
            consumer.accept(ImportedTransaction.bare(chain, Blocks.next(source, NAME, i, count)));
            var _ = take(source, TIME_AND_FEE_BYTES);
        }
        skipTrailer(source);
    }

    /** Fee deltas, and then, since Core 0.21, the ids that are not yet broadcast. */
    private static void skipTrailer(ByteSource source) throws IOException {
        skipList(source, ID_BYTES + Long.BYTES);
        if (!source.isAtEnd()) {
            skipList(source, ID_BYTES);
        }
        if (!source.isAtEnd()) {
            throw new ImportException("bytes follow the end of " + NAME);
        }
    }

    private static void skipList(ByteSource source, int itemBytes) throws IOException {
        var reader = new WireReader(source.peek(LONGEST_COMPACT_SIZE));
        try {
            long count = reader.compactSize("a count");
            source.skip(reader.position());
            for (; count != 0; count--) {
                var _ = take(source, itemBytes);
            }
        } catch (RejectedException _) {
            throw new ImportException(NAME + " is cut short or damaged after its transactions");
        }
    }

    private static Bytes take(ByteSource source, int length) throws IOException {
        Bytes taken = source.take(length);
        if (taken == null) {
            throw new ImportException(NAME + " is cut short");
        }
        return taken;
    }

    private static boolean isCount(long number) {
        return number >= 0 && number < MOST_TRANSACTIONS;
    }

    /** Returns -1 past the end. */
    private static long int64(Bytes bytes, int offset) {
        return bytes.length() < offset + Long.BYTES ? -1 : Long.reverseBytes(bytes.asBuffer().getLong(offset));
    }

    private static final class Unmasked extends FilterInputStream {
        /** Its low byte masks the next byte of the stream. */
        private long key;

        Unmasked(InputStream in, long key) {
            super(in);
            this.key = key;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            for (int i = offset; i < offset + count; i++) {
                target[i] ^= (byte) key;
                key = Long.rotateRight(key, Byte.SIZE);
            }
            return count;
        }
    }
}
