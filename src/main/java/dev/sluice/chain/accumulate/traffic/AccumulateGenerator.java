package dev.sluice.chain.accumulate.traffic;

import dev.sluice.chain.accumulate.Accumulate;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.TrafficGenerator;
import java.util.Map;
import java.util.function.Function;

/** Payments, data and key changes, by lite identities, key pages and delegates, in every signature type. */
public final class AccumulateGenerator extends TrafficGenerator<Envelopes> {
    private static final Map<Reason, Function<Envelopes, Submission>> FAULTS = Map.ofEntries(
            Map.entry(Reason.INVALID_SIGNATURE, Envelopes::forged),
            Map.entry(Reason.LOCK_MISMATCH, Envelopes::unlistedKeySigns),
            Map.entry(Reason.INSUFFICIENT_SIGNATURES, Envelopes::unsigned),
            Map.entry(Reason.MISSING_SPENT_OUTPUT, Envelopes::pageLeftOut),
            Map.entry(Reason.MALFORMED_LOCK, Envelopes::thresholdAboveKeys),
            Map.entry(Reason.INSUFFICIENT_PRIORITY, Envelopes::lowerPageChangesHigher),
            Map.entry(Reason.FORBIDDEN_KEY, Envelopes::barredPageChangesKeys),
            Map.entry(Reason.SCRIPT_FAILED, Envelopes::staleTimestamp),
            Map.entry(Reason.INVALID_TRANSACTION, Envelopes::initiatorRejects),
            Map.entry(Reason.MALFORMED_WITNESS, Envelopes::noSigner),
            Map.entry(Reason.MALFORMED_SIGNATURE, Envelopes::shortSignature),
            Map.entry(Reason.MALFORMED_KEY, Envelopes::shortKey),
            Map.entry(Reason.LIMIT_EXCEEDED, Envelopes::delegatedTooDeeply),
            Map.entry(Reason.UNSUPPORTED_LOCK, Envelopes::unknownBody),
            Map.entry(Reason.MALFORMED_TRANSACTION, Envelopes::cutShort));

    public AccumulateGenerator() {
        super(Accumulate.NAME, Envelopes::new, Envelopes::good, FAULTS);
    }
}
