package dev.sluice.testing;

import dev.sluice.chain.Chains;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.validation.BatchValidator;
import java.util.List;
import java.util.Map;

/** Verdicts of all chains, on the calling thread. */
public final class Validators {
    private Validators() {}

    public static Verdict verdict(Submission submission) {
        return verdict(submission, Map.of());
    }

    public static Verdict verdict(Submission submission, Map<String, String> settings) {
        return verdicts(List.of(submission), settings).getFirst();
    }

    public static List<Verdict> verdicts(List<Submission> submissions, Map<String, String> settings) {
        try (Validator validator = new BatchValidator(Chains.ALL, Chains.policy(settings), Crypto.fast(), 1)) {
            return validator.validate(submissions);
        }
    }

    /** Null for an accepted transaction. */
    public static Reason reason(Verdict verdict) {
        return verdict.isAccepted() ? null : verdict.rejection().reason();
    }
}
