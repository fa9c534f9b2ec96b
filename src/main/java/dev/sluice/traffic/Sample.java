package dev.sluice.traffic;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;
/**
 * A transaction and its right answer.
 *
 * @param expected the reason for which the default policy rejects it; null if it is accepted
 */
public record Sample(Submission submission, @Nullable Reason expected) {}
