package dev.sluice.core;

import java.util.Locale;

/** Whether one key of a lock signed, and whether its signature verifies. */
public enum KeyStatus {
    /** Its signature verifies. */
    VALID,
    /** Its signature does not verify. */
    INVALID,
    /** It did not sign. */
    ABSENT,
    /** It signed, or may have, but the verdict was decided before the signature was verified. */
    UNCHECKED;

    /** The name as verdicts spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
