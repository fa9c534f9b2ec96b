package dev.sluice.spi;

import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;

/** Applies one chain's rules. Thread-safe, and keeps nothing from one submission to the next. */
@FunctionalInterface
public interface ChainValidator {
    /**
     * Examines a submission whose chain and network are enabled.
     *
     * @throws RejectedException in place of a finding that has neither an id nor locks
     */
    ChainResult examine(Submission submission);

    /** The same, for a judge that can save work by what {@link #identify} gave for this submission. */
    default ChainResult examine(Submission submission, TransactionIdentity identity) {
        return examine(submission);
    }

    /**
     * Tells what a submission is without verifying it, for finding repeats and conflicts. Null if its encoding is
     * refused, as too large or as no transaction. Two with one canonical form and one list of spent outputs must get
     * the same verdict.
     *
     * @throws RejectedException in place of null
     */
    default @Nullable TransactionIdentity identify(Submission submission) {
        return null;
    }
}
