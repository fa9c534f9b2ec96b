package dev.sluice.chain.oasis.traffic;

import dev.sluice.chain.oasis.Oasis;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.TrafficGenerator;
import java.util.Map;
import java.util.function.Function;

/** Oasis transfers and escrows, registrations of entities and nodes, and VRF proofs with their key and alpha. */
public final class OasisGenerator extends TrafficGenerator<Transactions> {
    private static final Map<Reason, Function<Transactions, Submission>> FAULTS = Map.of(
            Reason.INVALID_SIGNATURE, Transactions::badSignature,
            Reason.MALFORMED_SIGNATURE, Transactions::proofCutShort,
            Reason.MALFORMED_KEY, Transactions::smallOrderKey,
            Reason.FORBIDDEN_KEY, Transactions::signedByTestKey,
            Reason.MISSING_REQUIRED_KEY, Transactions::nodeKeyDoesNotSign,
            Reason.SURPLUS_SIGNATURES, Transactions::entitySignsNodeToo,
            Reason.DUPLICATE_SIGNER, Transactions::oneKeyInTwoRoles,
            Reason.INVALID_TRANSACTION, Transactions::nodeListedTwice,
            Reason.LIMIT_EXCEEDED, Transactions::tooLarge,
            Reason.MALFORMED_TRANSACTION, Transactions::cutShort);

    public OasisGenerator() {
        super(Oasis.NAME, Transactions::new, Transactions::good, FAULTS);
    }
}
