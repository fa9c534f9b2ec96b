package dev.sluice.validation;

import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Decision;
import dev.sluice.spi.RejectedException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The state of one record in a batch. An exception in any stage affects only this record. */
final class ValidationTask {
    private static final Logger LOG = LoggerFactory.getLogger(ValidationTask.class);

    private final Supplier<Received> decoder;
    private final String policy;
    private Labels labels = Labels.NONE;
    private @Nullable ChainResult result;
    private boolean[] valid = {};
    private @Nullable Verdict verdict;

    ValidationTask(Supplier<Received> decoder, String policy) {
        this.decoder = decoder;
        this.policy = policy;
    }

    void decodeThen(ChainValidator validator) {
        result = catchingFailures(() -> {
            Received received = decoder.get();
            labels = received.labels();
            return switch (received) {
                case Submission submission -> validator.examine(submission);
                case Unreadable unreadable -> Decision.rejected(null, unreadable.rejection());
            };
        });
        if (result instanceof Decision decision) {
            // Build the verdict now, on a worker, while the decision is in that core's cache.
            decide(decision);
        } else {
            verdict = null;
            valid = new boolean[checks().size()];
        }
    }

    boolean isDecided() {
        return result instanceof Decision;
    }

    boolean isStarted() {
        return result != null;
    }

    List<SignatureCheck<?>> checks() {
        return result instanceof ChainResult.Pending pending ? pending.checks() : List.of();
    }

    void recordResult(int check, boolean isValid) {
        valid[check] = isValid;
    }

    /** Gives up on the record, because one of its checks could not be run. */
    void abandon(Throwable fault) {
        result = internalError(fault);
    }

    /** Takes its own decision, or that of the record that it duplicates. */
    void decide(Decision decision) {
        result = decision;
        verdict = VerdictBounds.verdict(labels, decision, policy);
    }

    /** Call it only after the task's checks have run. */
    Decision decision() {
        if (result instanceof ChainResult.Pending pending) {
            result = catchingFailures(() -> pending.conclusion().decide(valid));
        }
        if (!(result instanceof Decision decision)) {
            throw new IllegalStateException("concluded before it was examined");
        }
        return decision;
    }

    Verdict verdict() {
        return verdict != null ? verdict : VerdictBounds.verdict(labels, decision(), policy);
    }

    private static ChainResult catchingFailures(Supplier<ChainResult> step) {
        try {
            return step.get();
        } catch (RejectedException e) {
            return Decision.rejected(null, e.rejection());
        } catch (RuntimeException | Error fault) {
            // This includes OutOfMemoryError: a record that ended the process would end it again after each restart.
            return internalError(fault);
        }
    }

    private static Decision internalError(Throwable fault) {
        LOG.error("Validating a record failed; it gets INTERNAL_ERROR", fault);
        return Decision.rejected(null, Rejection.of(Reason.INTERNAL_ERROR,
                "Sluice failed on this record (" + fault.getClass().getSimpleName() + "); its log has the details"));
    }
}
