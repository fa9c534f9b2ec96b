package dev.sluice.dedup;

import dev.sluice.validation.Fingerprint;
import dev.sluice.validation.ValidatedRecord;

/** Remembers one partition's accepted transactions. The pipeline and replay both use it to find duplicates. */
public record DuplicateFilter(FingerprintWindow window) {
    public static final int VALUE_BYTES = 0;
    private static final byte[] NO_VALUE = {};

    public boolean isDuplicate(Fingerprint fingerprint, long now) {
        return window.holds(fingerprint, now);
    }

    /** Remembers an accepted transaction, or turns its verdict into {@code DUPLICATE} if it is already known. */
    public ValidatedRecord apply(ValidatedRecord validated, long now) {
        Fingerprint fingerprint = validated.acceptance() == null ? null : validated.acceptance().fingerprint();
        if (fingerprint == null) {
            return validated;
        }
        if (isDuplicate(fingerprint, now)) {
            return validated.asDuplicate();
        }
        window.add(fingerprint, NO_VALUE, now);
        return validated;
    }
}
