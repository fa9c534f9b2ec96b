package dev.sluice.chain.ckb.rules;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Reason;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import java.util.List;

/**
 * Bounds the work that one transaction can ask for, by counts and never by time. The size limit does not: every lock
 * hashes all the witnesses beyond the inputs, and spent cells are no part of the transaction's size.
 */
public record Budget(int signatures, int hashedBytes) {
    public static final Setting<Integer> MAX_SIGNATURES = new Setting<>("ckb.limits.signatures",
            ValueType.integer(1, 10_000),
            "3000", "The most signatures that one transaction may need verified.");
    public static final Setting<Integer> MAX_HASHED_BYTES = new Setting<>("ckb.limits.hashed-bytes",
            ValueType.size(1, 1 << 30), "64MiB",
            "The most bytes of witnesses and spent cells that one transaction's locks may hash, all told.");

    static Budget of(Policy policy) {
        return new Budget(policy.get(MAX_SIGNATURES), policy.get(MAX_HASHED_BYTES));
    }

    /** Throws {@link RejectedException} if the locks, which have been read, would cost too much to verify. */
    void admit(ResolvedTransaction spend, List<Lock> locks) {
        long wanted = 0;
        long hashed = locks.stream().anyMatch(QuantumLock.class::isInstance) ? spend.spentBytes() : 0;
        for (Lock lock : locks) {
            wanted += lock.signatureCount();
            hashed += lock.signatureCount() == 0 ? 0 : lock.group().witnessBytes();
        }
        if (wanted > signatures) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "the locks take " + wanted + " signatures, " + MAX_SIGNATURES.key() + " allows " + signatures);
        }
        if (hashed > hashedBytes) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "the locks hash " + hashed + " bytes, " + MAX_HASHED_BYTES.key() + " allows " + hashedBytes);
        }
    }
}
