package dev.sluice.spi;

import dev.sluice.crypto.SignatureCheck;
import java.util.List;

/** What a judge makes of a submission: a finding at once, or one that waits for signatures to be verified. */
public sealed interface ChainResult permits Decision, ChainResult.Pending {
    /** Checks to run with those of the rest of the batch, and the conclusion to draw from them. */
    record Pending(List<SignatureCheck<?>> checks, Conclusion conclusion) implements ChainResult {}

    @FunctionalInterface
    interface Conclusion {
        /** Takes the result of each check, in their order. */
        Decision decide(boolean[] valid);
    }
}
