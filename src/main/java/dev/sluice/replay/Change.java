package dev.sluice.replay;

import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record's old and new verdicts.
 *
 * @param place the record's position on its topic or in its file
 * @param time its timestamp, if it has one
 */
public record Change(String place, @Nullable Instant time, Verdict before, Verdict after) {
    public static final String ACCEPTED = "accepted";

    /** {@code accepted}, or the reason. Messages and reports may differ between releases, and don't count. */
    public static String outcome(Verdict verdict) {
        return verdict.rejection() == null ? ACCEPTED : verdict.rejection().reason().name();
    }

    public boolean differs() {
        return !outcome(before).equals(outcome(after));
    }

    /** Uses the old verdict's id if the new policy does not enable the chain, and so gives none. */
    public @Nullable String txId() {
        return after.txId() != null ? after.txId() : before.txId();
    }

    /** Why it is rejected now, or else why it was. */
    public String message() {
        Rejection rejection = after.rejection() != null ? after.rejection() : before.rejection();
        return rejection == null ? "" : rejection.message();
    }

    /** A copy without the lock reports, to save memory. */
    Change slim() {
        return new Change(place, time, slim(before), slim(after));
    }

    private static Verdict slim(Verdict verdict) {
        return new Verdict(verdict.labels(), verdict.txId(), verdict.rejection(), List.of(), true, verdict.policy());
    }
}
