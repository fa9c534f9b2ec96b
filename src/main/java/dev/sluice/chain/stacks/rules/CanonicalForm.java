package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a node would write back for a transaction that it has read. Ids and signatures cover these bytes. They
 * nearly always equal the bytes sent, so nothing is copied until a decoder asks for a change. Positions refer to the
 * bytes sent.
 */
final class CanonicalForm {
    /** The bytes from {@code from} up to, but not including, {@code to}. */
    interface Span {
        int from();

        int to();
    }

    private final Bytes sent;
    private byte @Nullable [] changed;
    private int droppedFrom;
    private int droppedTo;

    CanonicalForm(Bytes sent) {
        this.sent = sent;
    }

    void set(int position, int value) {
        if (sent.at(position) != value) {
            changed()[position] = (byte) value;
        }
    }

    /** Rewrites the range as these spans, in the order given. They must cover it exactly, and keep earlier changes. */
    void reorder(int from, int to, List<? extends Span> spans) {
        byte[] before = Arrays.copyOfRange(changed(), from, to);
        int position = from;
        for (Span span : spans) {
            System.arraycopy(before, span.from() - from, changed(), position, span.to() - span.from());
            position += span.to() - span.from();
        }
    }

    /** Leaves a range out. A transaction has one such range at most. */
    void drop(int from, int to) {
        droppedFrom = from;
        droppedTo = to;
    }

    /** The canonical form of a transaction whose payload ended here. */
    Bytes upTo(int end) {
        if (changed == null && droppedFrom == droppedTo) {
            return sent.slice(0, end);
        }
        byte[] bytes = Arrays.copyOf(changed(), end - (droppedTo - droppedFrom));
        System.arraycopy(changed(), droppedTo, bytes, droppedFrom, end - droppedTo);
        return Bytes.wrap(bytes);
    }

    private byte[] changed() {
        if (changed == null) {
            changed = sent.slice(0, Math.min(sent.length(), Reader.MAX_TX_BYTES)).toArray();
        }
        return changed;
    }
}
