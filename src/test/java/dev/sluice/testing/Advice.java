package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Explanation;
import dev.sluice.diagnosis.Repair;
import dev.sluice.spi.Cause;
import java.util.List;
import java.util.Map;

/** Causes and repairs for all chains, under the default policy unless settings are given. */
public final class Advice {
    private static final Advisor DEFAULT = advisor(Map.of());

    private Advice() {}

    public static Advisor advisor(Map<String, String> settings) {
        return new Advisor(Chains.ALL, Chains.policy(settings), Crypto.fast());
    }

    public static Explanation explain(Submission submission) {
        return DEFAULT.explain(submission, Validators.verdict(submission), List.of());
    }

    /** Null if none is proved. */
    public static String cause(Submission submission) {
        Cause cause = explain(submission).cause();
        return cause == null ? null : cause.name();
    }

    public static Repair repair(Submission submission) {
        return DEFAULT.repair(submission, List.of());
    }

    /** Asserts that the repair succeeds, and that a validator of its own agrees. */
    public static Repair.Accepted repaired(Submission submission) {
        Repair repair = repair(submission);
        assertThat(repair).isInstanceOf(Repair.Accepted.class);
        var accepted = (Repair.Accepted) repair;
        assertThat(Validators.verdict(accepted.submission()).rejection()).isNull();
        assertThat(accepted.changes().isEmpty()).as("%s", accepted.changes())
                .isEqualTo(accepted.submission().equals(submission));
        return accepted;
    }

    /** Asserts that the repair fails. */
    public static List<String> needs(Submission submission) {
        Repair repair = repair(submission);
        assertThat(repair).isInstanceOf(Repair.Rejected.class);
        return ((Repair.Rejected) repair).needs();
    }
}
