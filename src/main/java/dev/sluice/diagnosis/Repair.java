package dev.sluice.diagnosis;

import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of trying to repair one transaction. */
public sealed interface Repair {
    Verdict verdict();

    Explanation explanation();

    /**
     * A transaction that has been validated and accepted.
     *
     * @param changes empty if it was accepted as it came
     * @param previousTxId null unless the repair changed the txId
     */
    record Accepted(Submission submission, Verdict verdict, Explanation explanation, List<String> changes,
            @Nullable String previousTxId) implements Repair {}

    /**
     * A transaction that no repair makes acceptable.
     *
     * @param verdict of the transaction as it came
     * @param needs one sentence each, and at least one
     */
    record Rejected(Verdict verdict, Explanation explanation, List<String> needs) implements Repair {}
}
