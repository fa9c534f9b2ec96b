package dev.sluice.core.judge;

import dev.sluice.core.Submission;

/** Applies one chain's rules. Thread-safe, and keeps nothing from one submission to the next. */
@FunctionalInterface
public interface Judge {
    /**
     * Examines a submission whose chain and network are enabled.
     *
     * @throws RejectedException in place of a finding that has neither an id nor locks
     */
    Examination examine(Submission submission);
}
