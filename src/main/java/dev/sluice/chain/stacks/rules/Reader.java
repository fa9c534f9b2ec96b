package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;

/**
 * A cursor over a transaction's bytes. Numbers are big-endian and unsigned. Each read takes the field's name, for the
 * {@link RejectedException} that it throws when the bytes run out.
 */
final class Reader {
    /** A node reads no further than this. It ignores whatever follows a transaction, so that does not count. */
    static final int MAX_TX_BYTES = 2 << 20;

    private final Bytes source;
    private final int end;
    private int position;

    Reader(Bytes source) {
        this.source = source;
        this.end = Math.min(source.length(), MAX_TX_BYTES);
    }

    int position() {
        return position;
    }

    int u8(String what) {
        require(1, what);
        return source.at(position++);
    }

    int u16(String what) {
        return (int) number(Short.BYTES, what);
    }

    long u32(String what) {
        return number(Integer.BYTES, what);
    }

    /** All 64 bits, to be taken as unsigned. */
    long u64(String what) {
        return number(Long.BYTES, what);
    }

    /** A byte that must lie in a range. */
    int selector(String what, int least, int most) {
        int value = u8(what);
        if (value < least || value > most) {
            throw malformed(what + " is " + value + ", not from " + least + " to " + most);
        }
        return value;
    }

    /** Reads a count, and checks that so many items fit in the remaining bytes. */
    int count(String what, int leastItemBytes, int most) {
        long count = u32(what);
        require(count * leastItemBytes, what);
        if (count > most) {
            throw pastLimit(what + " has a length of " + count + ", the limit is " + most);
        }
        return (int) count;
    }

    Bytes bytes(int length, String what) {
        skip(length, what);
        return source.slice(position - length, position);
    }

    void skip(int length, String what) {
        require(length, what);
        position += length;
    }

    RejectedException malformed(String problem) {
        return fault(Reason.MALFORMED_TRANSACTION, problem);
    }

    RejectedException pastLimit(String problem) {
        return fault(Reason.LIMIT_EXCEEDED, problem);
    }

    RejectedException fault(Reason reason, String problem) {
        return NodeRejection.UNDECODABLE.rejection(reason, "after " + position + " bytes: " + problem);
    }

    private long number(int length, String what) {
        require(length, what);
        long value = 0;
        for (int i = 0; i < length; i++) {
            value = (value << Byte.SIZE) | source.at(position++);
        }
        return value;
    }

    private void require(long length, String what) {
        if (length > end - position) {
            int left = source.length() - position;
            throw length > left
                    ? malformed("cut short in " + what + ", with " + left + " bytes left of the " + length + " needed")
                    : pastLimit(what + " runs past the " + MAX_TX_BYTES + " bytes that a transaction may have");
        }
    }
}
