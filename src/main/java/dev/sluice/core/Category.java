package dev.sluice.core;

import java.util.Locale;

/** What a relay should do about a rejection. */
public enum Category {
    /** Drop the transaction. */
    INVALID,
    /** The operator's policy refuses it, by a limit, a deny list or a relay rule. */
    POLICY,
    /** Send it again with its spent outputs. */
    INCOMPLETE,
    /** Sluice can't validate it: ask the node. */
    UNSUPPORTED,
    /** It was accepted before. */
    DUPLICATE,
    /** Sluice failed. The transaction may be valid. */
    INTERNAL;

    /** The name as verdicts spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
