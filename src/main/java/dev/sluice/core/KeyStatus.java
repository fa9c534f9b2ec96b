package dev.sluice.core;

import java.util.Locale;

/** What became of one key of a lock. */
public enum KeyStatus {
    /** Its signature verifies. */
    VALID,
    /** Its signature does not verify. */
    INVALID,
    /** It did not sign. */
    ABSENT,
    /** It signed, or may have, but the verdict fell before the signature was verified. */
    UNCHECKED;

    /** The name as verdicts spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
