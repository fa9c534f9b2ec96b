package dev.sluice.record.files;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.json.ImportException;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.RawValues;
import dev.sluice.spi.ByteSource;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;

/** Finds the transactions in a run of bytes: one, several that were joined, or those of a block or a mempool file. */
final class BinaryReader {
    static final String NEEDS_CHAIN = "not JSON, and a bare transaction needs its chain named (--chain)";

    private static final Bytes AVRO_CONTAINER = Bytes.fromHex("4f626a01");
    /** The transactions of one file nearly always agree in this many first bytes, which hold the version. */
    private static final int COMMON_PREFIX_BYTES = 5;
    /** Each search for the next transaction may decode all that is left, so there are only so many. */
    private static final int MOST_SEARCHES = 64;
    private static final int MOST_SPACES = 16;
    /** Fewer bytes than this can't hold a signed transaction. */
    private static final int LEAST_TRANSACTION_BYTES = TableSniffer.LEAST_DIGITS / 2;

    private final TransactionImporter importer;
    private final Entries entries;
    private final long line;
    private final String ifNoChain;
    private int searches;

    BinaryReader(TransactionImporter importer, Entries entries, long line, String ifNoChain) {
        this.importer = importer;
        this.entries = entries;
        this.line = line;
        this.ifNoChain = ifNoChain;
    }

    /** Whether the bytes are whole transactions, or a whole collection, from end to end. */
    static boolean isWhole(TransactionImporter importer, Bytes bytes) {
        try {
            if (importer.isOneTransaction(bytes) || readCollection(importer, new ByteSource(bytes), _ -> {})) {
                return true;
            }
        } catch (ImportException | IOException _) {
            return false;
        }
        Importer chain = importer.importerFor(bytes);
        Bytes rest = bytes;
        for (int length = chain.lengthOfFirst(rest); length > 0; length = chain.lengthOfFirst(rest)) {
            rest = rest.slice(length);
        }
        return rest.isEmpty() && !bytes.isEmpty();
    }

    void read(Bytes bytes) {
        try {
            read(new ByteSource(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void read(ByteSource source) throws IOException {
        try {
            Bytes head = source.peek(RawRecord.MAX_BYTES + 1);
            if (head.length() <= RawRecord.MAX_BYTES && importer.isOneTransaction(head)) {
                add(head);
            } else if (head.startsWith(AVRO_CONTAINER)) {
                entries.add(line,
                        importer.fault("this is an Avro container; an archive is read only by its name, unpacked"));
            } else if (!readCollection(importer, source, this::add)) {
                readJoined(source, importer.importerFor(head));
            }
        } catch (ImportException e) {
            entries.add(line, importer.fault(e.getMessage()));
        }
    }

    /** For bytes that are known to be one transaction. */
    void add(Bytes tx) {
        add(ImportedTransaction.bare(null, tx));
    }

    private void add(ImportedTransaction found) {
        if (found.tx().length() > RawRecord.MAX_BYTES) {
            entries.add(line, RawValues.tooLarge(Labels.NONE));
        } else {
            entries.add(line, found.tx().length(), () -> importer.imported(found, ifNoChain));
        }
    }

    private static boolean readCollection(TransactionImporter importer, ByteSource source,
            Consumer<ImportedTransaction> consumer) throws IOException {
        for (Chain chain : Chains.ALL) {
            if (chain.importer().readCollection(source, importer.defaults().chain(), consumer)) {
                return true;
            }
        }
        return false;
    }

    private void readJoined(ByteSource source, Importer chain) throws IOException {
        int length = source.measure(chain::lengthOfFirst);
        if (length == 0) {
            add(source.peek(RawRecord.MAX_BYTES + 1));
        }
        for (boolean first = true; length > 0; first = false) {
            Bytes tx = Objects.requireNonNull(source.take(length));
            Bytes gap = takeGap(source, chain, tx.slice(0, Math.min(tx.length(), COMMON_PREFIX_BYTES)));
            length = gap.length() > RawRecord.MAX_BYTES ? 0 : source.measure(chain::lengthOfFirst);
            // A dump of a topic ends each transaction with a line feed.
            add(tx, line == Entries.NO_LINE && (!first || length > 0) ? withoutLineEnd(gap) : gap);
        }
    }

    /**
     * Takes the bytes up to the next whole transaction that follows white space or starts as the last one did, or else
     * all that are left.
     */
    private Bytes takeGap(ByteSource source, Importer chain, Bytes prefix) throws IOException {
        Bytes head = source.peek(MOST_SPACES);
        int lineEnd = head.length() - withoutLineEnd(head).length();
        int spaces = 0;
        while (spaces < Math.min(head.length(), MOST_SPACES) && " \t\r\n".indexOf(head.at(spaces)) >= 0) {
            spaces++;
        }
        for (int skipped : new int[]{lineEnd, 0, spaces}) {
            if (source.measure(bytes -> chain.lengthOfFirst(bytes.slice(skipped))) > 0) {
                return Objects.requireNonNull(source.take(skipped));
            }
        }
        Bytes rest = source.peek(RawRecord.MAX_BYTES / 2);
        for (int end = 1; end < rest.length(); end++) {
            if (rest.at(end) == prefix.at(0) && rest.slice(end).startsWith(prefix)) {
                if (++searches > MOST_SEARCHES) {
                    throw new ImportException("too many bytes between the transactions are none; the rest is not read");
                }
                if (chain.lengthOfFirst(rest.slice(end)) > 0) {
                    return Objects.requireNonNull(source.take(end));
                }
            }
        }
        rest = source.peek(RawRecord.MAX_BYTES + 1);
        source.skip(rest.length());
        return rest;
    }

    private void add(Bytes tx, Bytes gap) {
        int compared = Math.min(COMMON_PREFIX_BYTES, Math.min(tx.length(), gap.length()));
        if (gap.isEmpty()) {
            add(tx);
        } else if (gap.length() > RawRecord.MAX_BYTES
                || (compared == COMMON_PREFIX_BYTES && gap.startsWith(tx.slice(0, compared)))) {
            // It looks like another transaction that is cut short or damaged.
            add(tx);
            add(gap);
        } else {
            addWithTrailingBytes(tx, gap);
        }
    }

    /** Some nodes ignore such bytes and others refuse them, so they stay for the validator to decide. */
    private void addWithTrailingBytes(Bytes tx, Bytes gap) {
        Bytes joined = Bytes
                .wrap(ByteBuffer.allocate(tx.length() + gap.length()).put(tx.asBuffer()).put(gap.asBuffer()).array());
        add(joined);
        if (!importer.startsWithTransaction(joined)) {
            // The verdict will refuse them.
            return;
        }
        String message = gap.length() + (gap.length() == 1 ? " byte" : " bytes")
                + " after a transaction can't be read as another";
        if (gap.length() < LEAST_TRANSACTION_BYTES) {
            entries.warn(line, message);
        } else {
            entries.add(line, importer.fault(message));
        }
    }

    private static Bytes withoutLineEnd(Bytes gap) {
        int start = !gap.isEmpty() && gap.at(0) == '\r' ? 1 : 0;
        return gap.length() > start && gap.at(start) == '\n' ? gap.slice(start + 1) : gap;
    }
}
