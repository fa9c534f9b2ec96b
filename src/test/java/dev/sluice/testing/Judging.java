package dev.sluice.testing;

import dev.sluice.Sluice;
import dev.sluice.core.CryptoMode;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.util.List;
import java.util.Map;
/** Verdicts from the public validator, on the calling thread. */
public final class Judging {
    private Judging() {}

    public static Verdict verdict(Submission submission) {
        return verdict(submission, Map.of());
    }

    public static Verdict verdict(Submission submission, Map<String, String> settings) {
        return verdicts(List.of(submission), settings).getFirst();
    }

    public static List<Verdict> verdicts(List<Submission> submissions, Map<String, String> settings) {
        try (Validator validator = Sluice.validator(Sluice.policy(settings), CryptoMode.FAST, 1)) {
            return validator.validate(submissions);
        }
    }

    /** Null for an accepted transaction. */
    public static Reason reason(Verdict verdict) {
        return verdict.isAccepted() ? null : verdict.rejection().reason();
    }
}
