package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.TrafficGenerator;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/** Bitcoin or BSV payments, under the locks that wallets commonly use. */
public final class BitcoinGenerator extends TrafficGenerator<Payments> {
    private static final Map<Reason, Function<Payments, Submission>> COMMON_FAULTS = Map.ofEntries(
            Map.entry(Reason.SURPLUS_SIGNATURES, Payments::surplusSignature),
            Map.entry(Reason.INSUFFICIENT_SIGNATURES, Payments::tooFewSignatures),
            Map.entry(Reason.DUPLICATE_SIGNER, Payments::signedTwiceByOneKey),
            Map.entry(Reason.SIGNATURE_OUT_OF_ORDER, Payments::signaturesSwapped),
            Map.entry(Reason.INVALID_SIGNATURE, Payments::redirectedAfterSigning),
            Map.entry(Reason.MALFORMED_SIGNATURE, Payments::highS),
            Map.entry(Reason.MALFORMED_KEY, Payments::malformedKey),
            Map.entry(Reason.LOCK_MISMATCH, Payments::otherKeyShown),
            Map.entry(Reason.MALFORMED_WITNESS, Payments::withoutDummy),
            Map.entry(Reason.MALFORMED_LOCK, Payments::thresholdAboveKeys),
            Map.entry(Reason.SCRIPT_FAILED, Payments::wrongPreimage),
            Map.entry(Reason.LIMIT_EXCEEDED, Payments::pastAScriptLimit),
            Map.entry(Reason.INVALID_TRANSACTION, Payments::outputsAboveInputs),
            Map.entry(Reason.MISSING_SPENT_OUTPUT, Payments::withoutLastSpentOutput),
            Map.entry(Reason.MALFORMED_TRANSACTION, Payments::cutShort));

    private BitcoinGenerator(Ledger ledger, Map<Reason, Function<Payments, Submission>> faults) {
        super(ledger.chain(), random -> new Payments(ledger, random), Payments::good, faults);
    }

    public static BitcoinGenerator bitcoin() {
        var faults = new EnumMap<>(COMMON_FAULTS);
        faults.put(Reason.UNSUPPORTED_LOCK, Payments::underFutureWitnessVersion);
        return new BitcoinGenerator(Ledger.BITCOIN, faults);
    }

    public static BitcoinGenerator bsv() {
        return new BitcoinGenerator(Ledger.BSV, COMMON_FAULTS);
    }
}
