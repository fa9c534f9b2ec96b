package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the unlocking data of a rejected transaction, without any secret key. It runs on request, and never in the
 * pipeline. Thread-safe.
 */
@FunctionalInterface
public interface Repairer {
    Repairer NONE = (submission, _) -> Draft.unchanged(submission);

    /**
     * A transaction that is repaired as far as possible. The caller validates it before anyone sees it. If it is still
     * rejected, the caller tells from its lock reports which keys may yet sign. So a draft with too few good signatures
     * should keep exactly those.
     *
     * @param changes one phrase each, such as "input 0: dropped the surplus signature of key 2"
     * @param spent null to keep those of the submission
     */
    record Draft(Bytes tx, List<String> changes, @Nullable List<SpentOutput> spent) {
        public Draft {
            changes = List.copyOf(changes);
        }

        public Draft(Bytes tx, List<String> changes) {
            this(tx, changes, null);
        }

        public static Draft unchanged(Submission submission) {
            return new Draft(submission.tx(), List.of());
        }
    }

    /**
     * Repairs every lock that it can. Called only for rejected transactions that have a txId.
     *
     * @throws RejectedException in place of an unchanged draft
     */
    Draft repair(Submission submission, Trials trials);
}
