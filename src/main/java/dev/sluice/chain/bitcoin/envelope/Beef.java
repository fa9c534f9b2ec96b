package dev.sluice.chain.bitcoin.envelope;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.RejectedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * BEEF, a transaction with its ancestors: V1 (BRC-62), V2 (BRC-96) and atomic (BRC-95). Its Merkle paths can't be
 * checked without block headers, so only their heights are used.
 */
final class Beef {
    private static final Bytes V1 = Bytes.fromHex("0100beef");
    private static final Bytes V2 = Bytes.fromHex("0200beef");
    private static final Bytes ATOMIC = Bytes.fromHex("01010101");
    private static final int WITH_PATH = 1;
    private static final int ID_ONLY = 2;
    private static final int DUPLICATE_LEAF = 1;
    private static final int LEAST_TX_BYTES = 10;

    /** The transaction is null where V2 gives only its id. */
    private record Entry(Bytes hash, @Nullable Transaction tx, @Nullable Long height) {}

    private final WireReader reader;
    private final Map<Bytes, Entry> entries = new HashMap<>();
    private long[] heights = {};

    private Beef(WireReader reader) {
        this.reader = reader;
    }

    static boolean marks(Bytes bytes) {
        return bytes.startsWith(V1) || bytes.startsWith(V2) || bytes.startsWith(ATOMIC);
    }

    static Unpacked read(Bytes bytes) {
        Beef beef = new Beef(new WireReader(bytes));
        Transaction tx = beef.readSubject();
        beef.reader.requireEnd("the BEEF");
        return new Unpacked(tx, () -> beef.spentBy(tx));
    }

    /** Moves the reader past one BEEF. */
    static void skip(WireReader reader) {
        var _ = new Beef(reader).readSubject();
    }

    /** The subject's ancestors that have no Merkle path, each after its own parents, and then the subject. */
    static List<Transaction> unminedLineage(Bytes bytes) {
        Beef beef = new Beef(new WireReader(bytes));
        Transaction subject = beef.readSubject();
        List<Transaction> ordered = new ArrayList<>();
        Set<Bytes> visited = new HashSet<>();
        // A depth-first walk with its own stack, as the sender chooses the depth.
        Deque<Map.Entry<Transaction, Iterator<Input>>> path = new ArrayDeque<>(
                List.of(Map.entry(subject, subject.inputs().iterator())));
        while (!path.isEmpty()) {
            if (!path.getFirst().getValue().hasNext()) {
                ordered.add(path.pop().getKey());
                continue;
            }
            Entry parent = beef.entries.get(path.getFirst().getValue().next().outPoint().txHash());
            if (parent != null && parent.tx() != null && parent.height() == null && visited.add(parent.hash())) {
                path.push(Map.entry(parent.tx(), parent.tx().inputs().iterator()));
            }
        }
        return ordered;
    }

    private Transaction readSubject() {
        Entry subject = reader.isAt(ATOMIC) ? readAtomic() : readEntries();
        Transaction tx = subject.tx();
        if (tx == null) {
            throw malformed("gives only the id of its subject, " + Transaction.reversed(subject.hash()));
        }
        return tx;
    }

    private Entry readAtomic() {
        reader.bytes(ATOMIC.length(), "the atomic prefix");
        Bytes hash = reader.bytes(OutPoint.HASH_BYTES, "the atomic BEEF's subject");
        readEntries();
        Entry subject = entries.get(hash);
        if (subject == null) {
            throw malformed("does not hold its subject, " + Transaction.reversed(hash));
        }
        int unrelated = entries.size() - lineage(subject).size();
        if (unrelated > 0) {
            throw malformed("is atomic, but " + unrelated + " of its " + entries.size()
                    + " transactions are no ancestors of its subject");
        }
        return subject;
    }

    /** Reads all the entries, and returns the last. */
    private Entry readEntries() {
        Bytes version = reader.bytes(V1.length(), "the BEEF's version");
        if (!version.equals(V1) && !version.equals(V2)) {
            throw malformed("has the version " + version + ", not " + V1 + " or " + V2);
        }
        heights = new long[reader.count(2, "the BEEF's count of Merkle paths")];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = readPathHeight();
        }
        Entry last = null;
        for (int left = reader.count(LEAST_TX_BYTES, "the BEEF's transaction count"); left > 0; left--) {
            last = version.equals(V1) ? readV1Entry() : readV2Entry();
            entries.merge(last.hash(), last, Beef::fuller);
        }
        if (last == null) {
            throw malformed("holds no transaction");
        }
        return last;
    }

    /** Reads a Merkle path (BRC-74), and returns its block height. */
    private long readPathHeight() {
        long height = reader.compactSize("a Merkle path's block height");
        if (height < 0) {
            throw malformed("has a Merkle path at the height " + Long.toUnsignedString(height));
        }
        for (int levels = reader.uint8("a Merkle path's tree height"); levels > 0; levels--) {
            for (int leaves = reader.count(2, "a Merkle path's leaf count"); leaves > 0; leaves--) {
                reader.compactSize("a Merkle leaf's offset");
                if (flag("a Merkle leaf's flag", 2) != DUPLICATE_LEAF) {
                    reader.bytes(OutPoint.HASH_BYTES, "a Merkle leaf's hash");
                }
            }
        }
        return height;
    }

    private Entry readV1Entry() {
        Entry entry = readTransaction(null);
        return flag("a transaction's path flag", WITH_PATH) == WITH_PATH
                ? new Entry(entry.hash(), entry.tx(), readHeightByIndex())
                : entry;
    }

    private Entry readV2Entry() {
        return switch (flag("a transaction's format", ID_ONLY)) {
            case ID_ONLY -> new Entry(reader.bytes(OutPoint.HASH_BYTES, "a transaction's id"), null, null);
            case WITH_PATH -> readTransaction(readHeightByIndex());
            default -> readTransaction(null);
        };
    }

    private Entry readTransaction(@Nullable Long height) {
        int start = reader.position();
        Transaction tx = Transaction.read(reader, Transaction.Encoding.PLAIN);
        return new Entry(Bytes.wrap(reader.since(start).read(Hashes::doubleSha256)), tx, height);
    }

    private long readHeightByIndex() {
        long index = reader.compactSize("a Merkle path's index");
        if (index < 0 || index >= heights.length) {
            throw malformed("names Merkle path " + Long.toUnsignedString(index) + ", but has " + heights.length);
        }
        return heights[(int) index];
    }

    private int flag(String what, int most) {
        int flag = reader.uint8(what);
        if (flag > most) {
            throw malformed("has " + flag + " as " + what + " at byte " + (reader.position() - 1) + ", not 0 to "
                    + most);
        }
        return flag;
    }

    /** Of two entries for one transaction, the one that holds more. */
    private static Entry fuller(Entry first, Entry second) {
        if (first.height() != null && second.height() != null && !first.height().equals(second.height())) {
            throw malformed("puts " + Transaction.reversed(first.hash()) + " at the heights " + first.height() + " and "
                    + second.height());
        }
        return first.tx() == null || second.height() != null ? second : first;
    }

    /** The hashes of the subject and of its ancestors here. */
    private Set<Bytes> lineage(Entry subject) {
        Set<Bytes> found = new HashSet<>(Set.of(subject.hash()));
        Deque<Entry> waiting = new ArrayDeque<>(List.of(subject));
        while (!waiting.isEmpty()) {
            Transaction tx = waiting.remove().tx();
            for (Input input : tx == null ? List.<Input>of() : tx.inputs()) {
                Entry parent = entries.get(input.outPoint().txHash());
                if (parent != null && found.add(parent.hash())) {
                    waiting.add(parent);
                }
            }
        }
        return found;
    }

    /**
     * Only the first input that names an output gets it. A second one makes the transaction invalid anyway, and copying
     * the output would let a small BEEF expand to gigabytes, all hashed for the fingerprint.
     */
    private List<SpentOutput> spentBy(Transaction subject) {
        Set<OutPoint> named = new HashSet<>();
        List<SpentOutput> spent = new ArrayList<>();
        for (Input input : subject.inputs()) {
            spent.add(named.add(input.outPoint()) ? outputAt(input.outPoint(), spent.size()) : SpentOutput.MISSING);
        }
        return spent;
    }

    private SpentOutput outputAt(OutPoint outPoint, int input) {
        Entry parent = entries.get(outPoint.txHash());
        if (parent == null || parent.tx() == null) {
            return SpentOutput.MISSING;
        }
        List<Output> outputs = parent.tx().outputs();
        if (outPoint.index() >= outputs.size()) {
            throw new RejectedException(Rejection.of(Reason.MISSING_SPENT_OUTPUT, "it spends " + outPoint
                    + ", but that transaction's output count in the BEEF is " + outputs.size()).atInput(input));
        }
        return new SpentOutput(outputs.get((int) outPoint.index()).encode(), Bytes.EMPTY, parent.height());
    }

    private static RejectedException malformed(String fault) {
        return new RejectedException(Reason.MALFORMED_TRANSACTION, "the BEEF " + fault);
    }
}
