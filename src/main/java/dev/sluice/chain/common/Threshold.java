package dev.sluice.chain.common;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The checks that M-of-N locks share. Each returns a rejection, or null if it passes. A chain chooses which checks to
 * make, their order and their native codes.
 *
 * @param required how many of the first keys must be among the signers
 * @param needed how many keys must sign
 * @param exact whether more signatures than that are rejected
 */
public record Threshold(int required, int needed, int keys, boolean exact) {
    /** Rejects unless 1 ≤ M ≤ N and R ≤ M. */
    public @Nullable Rejection checkLock() {
        if (keys == 0) {
            return Rejection.of(Reason.MALFORMED_LOCK, "the lock lists no keys");
        }
        if (!isInRange()) {
            return Rejection.of(Reason.MALFORMED_LOCK,
                    "the threshold is " + needed + ", not from 1 to " + keys + ", the number of keys");
        }
        return required > needed
                ? Rejection.of(Reason.MALFORMED_LOCK,
                        "the first " + required + " keys are required, but the threshold is " + needed)
                : null;
    }

    /** Whether 1 ≤ M ≤ N. */
    public boolean isInRange() {
        return needed >= 1 && needed <= keys;
    }

    /** Rejects too few signatures, and too many if the lock is exact. */
    public @Nullable Rejection checkCount(int supplied) {
        if (supplied == needed || (supplied > needed && !exact)) {
            return null;
        }
        return Rejection.of(supplied < needed ? Reason.INSUFFICIENT_SIGNATURES : Reason.SURPLUS_SIGNATURES,
                supplied + (supplied == 1 ? " signature" : " signatures") + " supplied, the " + needed + "-of-" + keys
                        + " lock takes " + (exact ? "exactly " : "at least ") + needed);
    }

    /** Rejects if a required key has not signed, and names the first such key. */
    public @Nullable Rejection checkRequiredKeys(IntPredicate hasSigned) {
        for (int key = 0; key < required; key++) {
            if (!hasSigned.test(key)) {
                return Rejection.of(Reason.MISSING_REQUIRED_KEY, "key " + key + " did not sign, and the lock requires "
                        + (required == 1 ? "its first key" : "its first " + required + " keys"));
            }
        }
        return null;
    }
}
