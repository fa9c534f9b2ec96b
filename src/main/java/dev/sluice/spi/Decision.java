package dev.sluice.spi;

import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain's last word on a transaction. The validator adds the labels and bounds the size. */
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
