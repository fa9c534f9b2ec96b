package dev.sluice.spi;

import dev.sluice.crypto.SignatureCheck;
import java.util.List;

/** What a chain's validator returns: a decision, or signature checks on which the decision depends. */
public sealed interface ChainResult permits Decision, ChainResult.Pending {
    /** Checks to run with the rest of the batch, and the function that decides from their results. */
    record Pending(List<SignatureCheck<?>> checks, Conclusion conclusion) implements ChainResult {}

    @FunctionalInterface
    interface Conclusion {
        /** Takes the result of each check, in their order. */
        Decision decide(boolean[] valid);
    }
}
