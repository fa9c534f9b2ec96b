package dev.sluice.core.judge;

import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.SignatureCheck;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One record on its way to a verdict. A fault in any step costs this record alone. */
final class Case {
    private static final Logger LOG = LoggerFactory.getLogger(Case.class);

    private final Supplier<Received> reader;
    private final String policy;
    private Labels labels = Labels.NONE;
    private @Nullable Examination examination;
    private boolean[] valid = {};
    private @Nullable Verdict verdict;

    Case(Supplier<Received> reader, String policy) {
        this.reader = reader;
        this.policy = policy;
    }

    void examine(Judge judge) {
        examination = guarded(() -> {
            Received received = reader.get();
            labels = received.labels();
            return switch (received) {
                case Submission submission -> judge.examine(submission);
                case Unreadable unreadable -> Finding.rejected(null, unreadable.rejection());
            };
        });
        if (examination instanceof Finding finding) {
            // Now, on a worker and with the finding still in the processor's cache.
            settle(finding);
        } else {
            verdict = null;
            valid = new boolean[checks().size()];
        }
    }

    boolean isSettled() {
        return examination instanceof Finding;
    }

    boolean isExamined() {
        return examination != null;
    }

    List<SignatureCheck<?>> checks() {
        return examination instanceof Examination.Pending pending ? pending.checks() : List.of();
    }

    void recordResult(int check, boolean isValid) {
        valid[check] = isValid;
    }

    /** Gives up on the record, because one of its checks could not be run. */
    void abandon(Throwable fault) {
        examination = internalError(fault);
    }

    /** Takes a finding, its own or from elsewhere. */
    void settle(Finding finding) {
        examination = finding;
        verdict = VerdictBounds.verdict(labels, finding, policy);
    }

    /** Only once its checks have run. */
    Finding finding() {
        if (examination instanceof Examination.Pending pending) {
            examination = guarded(() -> pending.conclusion().draw(valid));
        }
        if (!(examination instanceof Finding finding)) {
            throw new IllegalStateException("concluded before it was examined");
        }
        return finding;
    }

    Verdict conclude() {
        return verdict != null ? verdict : VerdictBounds.verdict(labels, finding(), policy);
    }

    private static Examination guarded(Supplier<Examination> step) {
        try {
            return step.get();
        } catch (RejectedException e) {
            return Finding.rejected(null, e.rejection());
        } catch (RuntimeException | Error fault) {
            // Even a lack of memory: a record that ended the process would end it again after each restart.
            return internalError(fault);
        }
    }

    private static Finding internalError(Throwable fault) {
        LOG.error("A fault in Sluice cost one record its judgement", fault);
        return Finding.rejected(null, Rejection.of(Reason.INTERNAL_ERROR,
                "Sluice failed on this record (" + fault.getClass().getSimpleName() + "); its log has the details"));
    }
}
