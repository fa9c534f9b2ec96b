package dev.sluice.core;

import java.util.Locale;

/** What a relay should do about a rejection. */
public enum Category {
    /** Drop the transaction. */
    INVALID,
    /** It met a limit or a list of the operator's. */
    POLICY,
    /** Send it again with its spent outputs. */
    INCOMPLETE,
    /** Sluice can't validate it: ask the node. */
    UNSUPPORTED,
    /** It was accepted before. */
    DUPLICATE,
    /** Sluice failed, which says nothing against the transaction. */
    INTERNAL;

    /** The name as verdicts spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
