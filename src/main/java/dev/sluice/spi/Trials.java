package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import java.util.List;
import java.util.function.Function;

/**
 * Bounds the work of one diagnosis or repair. Each method that charges throws {@link Exhausted} once the allowance is
 * used up, which ends the search without a result. Not thread-safe.
 */
public final class Trials {
    /** Hashing this many bytes takes about as long as verifying one elliptic-curve signature. */
    private static final int BYTES_PER_TRIAL = 16 << 10;
    /** Every signature, with its key, takes at least about this much of a transaction. */
    private static final int BYTES_PER_SIGNATURE = 64;
    /** Parsing or looking up this many stack items takes about as long as one verification. */
    private static final int ITEMS_PER_TRIAL = 64;

    public static final class Exhausted extends RuntimeException {
        private Exhausted() {
            super("too many trials", null, false, false);
        }
    }

    private final Function<Submission, Verdict> validator;
    private final List<Bytes> namedKeys;
    private long left;

    /** The allowance counts verifications of an elliptic-curve signature. */
    public Trials(long allowance, Function<Submission, Verdict> validator, List<Bytes> namedKeys) {
        this.left = allowance;
        this.validator = validator;
        this.namedKeys = List.copyOf(namedKeys);
    }

    /** Call it before each verification or key recovery. A slower scheme counts as several. */
    public void charge(long verifications) {
        left -= verifications;
        if (left < 0) {
            throw new Exhausted();
        }
    }

    public long left() {
        return left;
    }

    public boolean isExhausted() {
        return left < 0;
    }

    /** Call it before hashing or copying what may be a large part of the transaction. */
    public void chargeBytes(long length) {
        charge(length / BYTES_PER_TRIAL);
    }

    /** Call it before going through a list whose length the sender chooses. */
    public void chargeItems(long count) {
        charge(count / ITEMS_PER_TRIAL);
    }

    /** Validates a variant of the submission under the policy in force, and charges by its size. */
    public Verdict validate(Submission variant) {
        charge(1 + variant.tx().length() / BYTES_PER_SIGNATURE);
        return validator.apply(variant);
    }

    /** Public keys that the transaction's file names beside it, such as the internal keys in a PSBT. */
    public List<Bytes> namedKeys() {
        return namedKeys;
    }
}
