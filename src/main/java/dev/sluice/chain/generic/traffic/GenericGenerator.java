package dev.sluice.chain.generic.traffic;

import dev.sluice.chain.generic.Generic;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.SeededRandom;
import dev.sluice.spi.TrafficGenerator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Payments under each of the generic chain's locks, with keys of mixed schemes. */
public final class GenericGenerator extends TrafficGenerator<Payments> {
    private static final Map<Reason, Function<Payments, Submission>> FAULTS = Map.ofEntries(
            Map.entry(Reason.SURPLUS_SIGNATURES, Payments::surplusSignature),
            Map.entry(Reason.INSUFFICIENT_SIGNATURES, Payments::tooFewSignatures),
            Map.entry(Reason.MISSING_REQUIRED_KEY, Payments::withoutRequiredKey),
            Map.entry(Reason.DUPLICATE_SIGNER, Payments::signedTwice),
            Map.entry(Reason.INSUFFICIENT_PRIORITY, Payments::lowerSetChangesHigher),
            Map.entry(Reason.INVALID_SIGNATURE, Payments::signedForAnotherAmount),
            Map.entry(Reason.LOCK_MISMATCH, Payments::showsAnotherSet),
            Map.entry(Reason.MALFORMED_SIGNATURE, Payments::shortSignature),
            Map.entry(Reason.MALFORMED_KEY, Payments::paysShortKey),
            Map.entry(Reason.MALFORMED_LOCK, Payments::keyListedTwice),
            Map.entry(Reason.MALFORMED_WITNESS, Payments::slotOutOfRange),
            Map.entry(Reason.MISSING_SPENT_OUTPUT, Payments::withoutSpentOutputs),
            Map.entry(Reason.WRONG_NETWORK, Payments::forTestnet),
            Map.entry(Reason.INVALID_TRANSACTION, Payments::overspent),
            Map.entry(Reason.LIMIT_EXCEEDED, Payments::tooManyArguments),
            Map.entry(Reason.MALFORMED_TRANSACTION, Payments::cutShort));

    public GenericGenerator() {
        super(Generic.NAME, Payments::new, Payments::good, FAULTS);
    }

    @Override
    public List<Submission> rivals(SeededRandom random) {
        return new Payments(random).rivals();
    }
}
