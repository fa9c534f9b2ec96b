package dev.sluice.spi;

import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;

/** Applies one chain's rules. Thread-safe, and keeps nothing from one submission to the next. */
@FunctionalInterface
public interface ChainValidator {
    /**
     * Examines a submission whose chain and network are enabled.
     *
     * @throws RejectedException as a shortcut for a rejection that has neither an id nor lock reports
     */
    ChainResult examine(Submission submission);

    /** The same, for a validator that can save work by reusing the result of {@link #identify}. */
    default ChainResult examine(Submission submission, TransactionIdentity identity) {
        return examine(submission);
    }

    /**
     * Identifies a submission without verifying it, to find duplicates and conflicts. Returns null if it is too large
     * or does not decode. Submissions with the same canonical form and spent outputs must get the same verdict.
     *
     * @throws RejectedException which means the same as null
     */
    default @Nullable TransactionIdentity identify(Submission submission) {
        return null;
    }
}
