package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.TrafficGenerator;
import java.util.Map;
import java.util.function.Function;

/** CKB transfers under every supported lock. */
public final class CkbGenerator extends TrafficGenerator<Transfers> {
    private static final Map<Reason, Function<Transfers, Submission>> FAULTS = Map.ofEntries(
            Map.entry(Reason.SURPLUS_SIGNATURES, Transfers::surplusSignature),
            Map.entry(Reason.MISSING_REQUIRED_KEY, Transfers::withoutRequiredKey),
            Map.entry(Reason.INSUFFICIENT_SIGNATURES, Transfers::tooFewSignatures),
            Map.entry(Reason.DUPLICATE_SIGNER, Transfers::signedTwiceByOneKey),
            Map.entry(Reason.MALFORMED_LOCK, Transfers::moreRequiredThanThreshold),
            Map.entry(Reason.SCRIPT_FAILED, Transfers::earlyOrUnderpaid),
            Map.entry(Reason.UNSUPPORTED_LOCK, Transfers::underUnknownLock),
            Map.entry(Reason.INVALID_SIGNATURE, Transfers::flippedSignatureBit),
            Map.entry(Reason.LOCK_MISMATCH, Transfers::otherKeyShown),
            Map.entry(Reason.MALFORMED_SIGNATURE, Transfers::badRecoveryId),
            Map.entry(Reason.MALFORMED_WITNESS, Transfers::witnessCutShort),
            Map.entry(Reason.INVALID_TRANSACTION, Transfers::outputsAboveInputs),
            Map.entry(Reason.MISSING_SPENT_OUTPUT, Transfers::withoutSpentCells),
            Map.entry(Reason.MALFORMED_TRANSACTION, Transfers::transactionCutShort));

    public CkbGenerator() {
        super(Ckb.NAME, Transfers::new, Transfers::good, FAULTS);
    }
}
