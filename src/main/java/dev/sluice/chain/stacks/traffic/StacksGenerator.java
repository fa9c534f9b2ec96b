package dev.sluice.chain.stacks.traffic;

import dev.sluice.chain.stacks.Stacks;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.TrafficGenerator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Stacks transfers, calls and deployments in all six hash modes, some of them sponsored. */
public final class StacksGenerator extends TrafficGenerator<Transactions> {
    private static final Map<Reason, Function<Transactions, Submission>> FAULTS = Map.of(
            Reason.SURPLUS_SIGNATURES, submitted(Transactions::surplusSignature),
            Reason.INSUFFICIENT_SIGNATURES, submitted(Transactions::tooFewSignatures),
            Reason.INVALID_SIGNATURE, submitted(Transactions::changedAfterSigning),
            Reason.MALFORMED_SIGNATURE, submitted(Transactions::badRecoveryId),
            Reason.MALFORMED_KEY, submitted(Transactions::uncompressedSegwitKey),
            Reason.MALFORMED_LOCK, submitted(Transactions::unknownHashMode),
            Reason.WRONG_NETWORK, submitted(Transactions::forTestnet),
            Reason.INVALID_TRANSACTION, submitted(Transactions::transferOfNothing),
            Reason.LIMIT_EXCEEDED, submitted(Transactions::nestedTooDeeply),
            Reason.MALFORMED_TRANSACTION, submitted(Transactions::cutShort));

    public StacksGenerator() {
        super(Stacks.NAME, Transactions::new, submitted(Transactions::good), FAULTS);
    }

    private static Function<Transactions, Submission> submitted(Function<Transactions, Bytes> tx) {
        return tx.andThen(bytes -> Submission.of(Stacks.NAME, bytes, List.of()));
    }
}
