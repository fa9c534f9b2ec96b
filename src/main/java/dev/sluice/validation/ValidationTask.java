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

/** One record on its way to a verdict. A fault in any step costs this record alone. */
final class ValidationTask {
    private static final Logger LOG = LoggerFactory.getLogger(ValidationTask.class);

    private final Supplier<Received> reader;
    private final String policy;
    private Labels labels = Labels.NONE;
    private @Nullable ChainResult examination;
    private boolean[] valid = {};
    private @Nullable Verdict verdict;

    ValidationTask(Supplier<Received> reader, String policy) {
        this.reader = reader;
        this.policy = policy;
    }

    void examine(ChainValidator judge) {
        examination = guarded(() -> {
            Received received = reader.get();
            labels = received.labels();
            return switch (received) {
                case Submission submission -> judge.examine(submission);
                case Unreadable unreadable -> Decision.rejected(null, unreadable.rejection());
            };
        });
        if (examination instanceof Decision finding) {
            // Now, on a worker and with the finding still in the processor's cache.
            settle(finding);
        } else {
            verdict = null;
            valid = new boolean[checks().size()];
        }
    }

    boolean isSettled() {
        return examination instanceof Decision;
    }

    boolean isExamined() {
        return examination != null;
    }

    List<SignatureCheck<?>> checks() {
        return examination instanceof ChainResult.Pending pending ? pending.checks() : List.of();
    }

    void recordResult(int check, boolean isValid) {
        valid[check] = isValid;
    }

    /** Gives up on the record, because one of its checks could not be run. */
    void abandon(Throwable fault) {
        examination = internalError(fault);
    }

    /** Takes a finding, its own or from elsewhere. */
    void settle(Decision finding) {
        examination = finding;
        verdict = VerdictBounds.verdict(labels, finding, policy);
    }

    /** Only once its checks have run. */
    Decision finding() {
        if (examination instanceof ChainResult.Pending pending) {
            examination = guarded(() -> pending.conclusion().draw(valid));
        }
        if (!(examination instanceof Decision finding)) {
            throw new IllegalStateException("concluded before it was examined");
        }
        return finding;
    }

    Verdict conclude() {
        return verdict != null ? verdict : VerdictBounds.verdict(labels, finding(), policy);
    }

    private static ChainResult guarded(Supplier<ChainResult> step) {
        try {
            return step.get();
        } catch (RejectedException e) {
            return Decision.rejected(null, e.rejection());
        } catch (RuntimeException | Error fault) {
            // Even a lack of memory: a record that ended the process would end it again after each restart.
            return internalError(fault);
        }
    }

    private static Decision internalError(Throwable fault) {
        LOG.error("A fault in Sluice cost one record its judgement", fault);
        return Decision.rejected(null, Rejection.of(Reason.INTERNAL_ERROR,
                "Sluice failed on this record (" + fault.getClass().getSimpleName() + "); its log has the details"));
    }
}
