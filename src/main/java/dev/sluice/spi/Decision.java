package dev.sluice.spi;

import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain's decision on a transaction. The batch engine adds the labels and limits the size, to make the verdict. */
public record Decision(@Nullable String txId, @Nullable Rejection rejection, List<LockReport> locks)
        implements
            ChainResult {
    public static Decision accepted(String txId, List<LockReport> locks) {
        return new Decision(txId, null, locks);
    }

    public static Decision rejected(@Nullable String txId, Rejection rejection, List<LockReport> locks) {
        return new Decision(txId, rejection, locks);
    }

    public static Decision rejected(@Nullable String txId, Rejection rejection) {
        return rejected(txId, rejection, List.of());
    }
}
