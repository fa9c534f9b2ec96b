package dev.sluice.core;

import java.util.List;
import java.util.function.Function;

/** Validates transactions. Thread-safe. A verdict never depends on what else is in the batch, or on earlier batches. */
public interface Validator extends AutoCloseable {
    /** One verdict for each record, in order. {@code reader} decodes them on the validator's threads. */
    <T> List<Verdict> validate(List<T> records, Function<? super T, ? extends Received> reader);

    /** One verdict for each submission, in order. Larger batches verify faster. */
    default List<Verdict> validate(List<? extends Received> submissions) {
        return validate(submissions, submission -> submission);
    }

    /** The verdict on one submission. A bad transaction is a rejection, never an exception. */
    default Verdict validate(Submission submission) {
        return validate(List.of(submission)).getFirst();
    }

    /** Ends the validator's threads. */
    @Override
    void close();
}
