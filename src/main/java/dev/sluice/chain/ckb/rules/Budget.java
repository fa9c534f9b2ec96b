package dev.sluice.chain.ckb.rules;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Limits the work for one transaction, by counts so that verdicts are repeatable. The size limit is not enough: every lock
 * hashes all the witnesses beyond the inputs, and spent cells are not part of the transaction's size.
 */
public record Budget(int signatures, int hashedBytes) {
    public static final Setting<Integer> MAX_SIGNATURES = new Setting<>("ckb.limits.signatures",
            ValueType.integer(1, 10_000),
            "3000", "The most signatures that one transaction may need verified.");
    public static final Setting<Integer> MAX_HASHED_BYTES = new Setting<>("ckb.limits.hashed-bytes",
            ValueType.size(1, 1 << 30), "64MiB",
            "The most bytes of witnesses and spent cells that one transaction's locks may hash in total.");

    static Budget of(Policy policy) {
        return new Budget(policy.get(MAX_SIGNATURES), policy.get(MAX_HASHED_BYTES));
    }

    /** The rejection if these locks, which have been read, would cost too much to verify; otherwise null. */
    @Nullable
    Rejection check(ResolvedTransaction resolved, List<Lock> locks) {
        long needed = 0;
        long hashed = locks.stream().anyMatch(QuantumLock.class::isInstance) ? resolved.spentBytes() : 0;
        for (Lock lock : locks) {
            needed += lock.signatureCount();
            hashed += lock.signatureCount() == 0 ? 0 : lock.group().witnessBytes();
        }
        if (needed > signatures) {
            return Rejection.of(Reason.LIMIT_EXCEEDED,
                    "the locks take " + needed + " signatures, " + MAX_SIGNATURES.key() + " allows " + signatures);
        }
        if (hashed > hashedBytes) {
            return Rejection.of(Reason.LIMIT_EXCEEDED,
                    "the locks hash " + hashed + " bytes, " + MAX_HASHED_BYTES.key() + " allows " + hashedBytes);
        }
        return null;
    }
}
