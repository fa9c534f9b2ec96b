package dev.sluice.core.judge;

import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain's last word on a transaction. The validator adds the labels and bounds the size. */
public record Finding(@Nullable String txId, @Nullable Rejection rejection, List<LockReport> locks)
        implements
            Examination {
    public static Finding accepted(String txId, List<LockReport> locks) {
        return new Finding(txId, null, locks);
    }

    public static Finding rejected(@Nullable String txId, Rejection rejection, List<LockReport> locks) {
        return new Finding(txId, rejection, locks);
    }

    public static Finding rejected(@Nullable String txId, Rejection rejection) {
        return rejected(txId, rejection, List.of());
    }
}
