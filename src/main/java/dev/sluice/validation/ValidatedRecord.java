package dev.sluice.validation;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.spi.Claims;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A verdict in a stream, with what must be passed on and remembered if it is an acceptance. */
public record ValidatedRecord(Verdict verdict, @Nullable Acceptance acceptance) {
    public static final Rejection DUPLICATE = Rejection.of(Reason.DUPLICATE,
            "already accepted, with the same signatures and spent outputs");

    /** The fingerprint is null if none was asked for. */
    public record Acceptance(Submission submission, @Nullable Fingerprint fingerprint, Claims claims) {}

    public ValidatedRecord asDuplicate() {
        return new ValidatedRecord(
                new Verdict(verdict.labels(), verdict.txId(), DUPLICATE, List.of(), false, verdict.policy()), null);
    }
}
