package dev.sluice.chain.bitcoin.envelope;

import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;

/** Opens a BSV submission, whichever form its {@code tx} has: plain, Extended Format or BEEF. */
public final class Envelopes {
    private Envelopes() {}

    /**
     * Unpacks a submission. Spent outputs supplied beside an envelope may fill its gaps and add heights, but must not
     * contradict it.
     *
     * @throws RejectedException if the bytes are in none of the formats
     */
    public static Unpacked unpack(Bytes bytes, List<SpentOutput> supplied) {
        Unpacked inside = open(bytes);
        return new Unpacked(inside.tx(), () -> merge(inside.spent().get(), supplied));
    }

    /** Whether the bytes start with the marker of Extended Format or BEEF. */
    public static boolean marks(Bytes bytes) {
        return ExtendedFormat.marks(bytes) || Beef.marks(bytes);
    }

    /** What a node must be sent, in order and in the plain encoding: a BEEF's unmined ancestors, and then the transaction. */
    public static List<Bytes> withUnminedAncestors(Bytes bytes) {
        Bytes subject = open(bytes).tx().encode();
        return Beef.marks(bytes) && !subject.equals(bytes)
                ? Beef.unminedLineage(bytes).stream().map(Transaction::encode).toList()
                : List.of(subject);
    }

    /** The length of the first of several transactions, in any of the forms. All of the bytes if it does not decode. */
    public static int lengthOfFirst(Bytes bytes) {
        var reader = new WireReader(bytes);
        try {
            if (ExtendedFormat.marks(bytes)) {
                var _ = ExtendedFormat.read(reader);
            } else if (Beef.marks(bytes)) {
                Beef.skip(reader);
            } else {
                var _ = Transaction.read(reader, Transaction.Encoding.PLAIN);
            }
            return reader.position();
        } catch (RejectedException _) {
            return bytes.length();
        }
    }

    private static Unpacked open(Bytes bytes) {
        if (ExtendedFormat.marks(bytes)) {
            return ExtendedFormat.read(bytes);
        }
        if (!Beef.marks(bytes)) {
            return plain(bytes);
        }
        try {
            return Beef.read(bytes);
        } catch (RejectedException asBeef) {
            // Any four bytes are a valid version, so a plain transaction may start with BEEF's marker.
            try {
                return plain(bytes);
            } catch (RejectedException _) {
                throw asBeef;
            }
        }
    }

    private static Unpacked plain(Bytes bytes) {
        return new Unpacked(Transaction.decode(bytes, Transaction.Encoding.PLAIN), List::of);
    }

    private static List<SpentOutput> merge(List<SpentOutput> inside, List<SpentOutput> supplied) {
        List<SpentOutput> merged = new ArrayList<>(inside);
        for (int i = 0; i < supplied.size(); i++) {
            if (i < inside.size()) {
                merged.set(i, merge(i, inside.get(i), supplied.get(i)));
            } else {
                merged.add(supplied.get(i));
            }
        }
        return merged;
    }

    private static SpentOutput merge(int input, SpentOutput inside, SpentOutput supplied) {
        if (!inside.isMissing() && !supplied.isMissing() && !inside.output().equals(supplied.output())) {
            throw contradiction(input, "the output in spent is not the one that tx carries for it");
        }
        if (inside.height() != null && supplied.height() != null && !inside.height().equals(supplied.height())) {
            throw contradiction(input, "spent gives the height " + supplied.height() + ", the BEEF " + inside.height());
        }
        return new SpentOutput(inside.isMissing() ? supplied.output() : inside.output(), Bytes.EMPTY,
                inside.height() != null ? inside.height() : supplied.height());
    }

    private static RejectedException contradiction(int input, String message) {
        return new RejectedException(Rejection.of(Reason.MALFORMED_RECORD, message).atInput(input));
    }
}
