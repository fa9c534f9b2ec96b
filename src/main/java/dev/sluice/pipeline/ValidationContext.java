package dev.sluice.pipeline;

import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.RawValues;
import dev.sluice.validation.BatchValidator;
import java.util.List;
import java.util.function.Consumer;

/**
 * What the topology validates with.
 *
 * @param maxTxBytes the largest transaction that the accepted topic has room for
 * @param observer sees each batch before its commit, so it sees one again after a failure
 */
record ValidationContext(BatchValidator validator, int maxTxBytes, Consumer<List<PublishedVerdict>> observer) {
    /** Reads the record, and refuses a transaction whose verdict could not be written. */
    Received read(RawRecord raw) {
        Received received = RawValues.read(raw);
        if (received instanceof Submission submission && submission.tx().length() > maxTxBytes) {
            return new Unreadable(submission.labels(), Rejection.of(Reason.LIMIT_EXCEEDED, "the transaction has "
                    + submission.tx().length() + " bytes, the accepted topic's max.message.bytes leaves room for "
                    + maxTxBytes));
        }
        return received;
    }
}
