package dev.sluice.traffic.stacks;

import dev.sluice.chain.stacks.Stacks;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.traffic.spi.Draw;
import dev.sluice.traffic.spi.Generator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
/** Stacks transfers, calls and deployments in all six hash modes, some of them sponsored. */
public final class StacksGenerator implements Generator {
    private static final Map<Reason, Function<Transactions, Bytes>> FAULTS = Map.of(
            Reason.SURPLUS_SIGNATURES, Transactions::surplusSignature,
            Reason.INSUFFICIENT_SIGNATURES, Transactions::tooFewSignatures,
            Reason.INVALID_SIGNATURE, Transactions::changedAfterSigning,
            Reason.MALFORMED_SIGNATURE, Transactions::badRecoveryId,
            Reason.MALFORMED_KEY, Transactions::uncompressedSegwitKey,
            Reason.MALFORMED_LOCK, Transactions::unknownHashMode,
            Reason.WRONG_NETWORK, Transactions::forTestnet,
            Reason.INVALID_TRANSACTION, Transactions::transferOfNothing,
            Reason.LIMIT_EXCEEDED, Transactions::nestedTooDeeply,
            Reason.MALFORMED_TRANSACTION, Transactions::cutShort);

    @Override
    public String chain() {
        return Stacks.NAME;
    }

    @Override
    public Set<Reason> faults() {
        return FAULTS.keySet();
    }

    @Override
    public Submission make(Draw draw, @Nullable Reason fault) {
        Transactions transactions = new Transactions(draw);
        Bytes tx = fault == null ? transactions.good() : Objects.requireNonNull(FAULTS.get(fault)).apply(transactions);
        return Submission.of(Stacks.NAME, tx, List.of());
    }
}
