package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;

/** Finds where a transaction ends. A node ignores what follows one, but in a file that may be the next. */
public final class TransactionLength {
    private TransactionLength() {}

    /** Returns 0 if the bytes do not start with a whole transaction. */
    public static int of(Bytes bytes) {
        var in = new Reader(bytes);
        try {
            var _ = Transaction.decode(bytes, in);
            return in.position();
        } catch (RejectedException _) {
            return 0;
        }
    }
}
