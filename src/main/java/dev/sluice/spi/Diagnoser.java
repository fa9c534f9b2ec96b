package dev.sluice.spi;

import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import java.util.Optional;

/** Says more about a transaction than its verdict does. It runs on request, and never in the pipeline. Thread-safe. */
@FunctionalInterface
public interface Diagnoser {
    Diagnoser NONE = (_, _, _) -> Optional.empty();

    /**
     * Tries the first failed signature under the usual mistakes. Called only for transactions that have a txId.
     *
     * @throws RejectedException in place of an empty result
     */
    Optional<Cause> diagnose(Submission submission, Rejection rejection, Trials trials);

    /** The same for bytes that are no transaction of this chain, but may be one of a related chain. */
    default Optional<Cause> diagnoseUndecodable(Submission submission, Trials trials) {
        return Optional.empty();
    }

    /** Why the chain's nodes would not relay a transaction that the policy has accepted. It verifies no signature. */
    default Optional<Rejection> relayRefusal(Submission accepted) {
        return Optional.empty();
    }
}
