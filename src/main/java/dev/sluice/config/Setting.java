package dev.sluice.config;

import java.util.Locale;

/**
 * One setting: its key in a config file, its type, its default as a user would write it, and what it does.
 *
 * @param isAddition see {@link #asAddition}
 */
public record Setting<T>(String key, ValueType<T> type, String defaultText, String meaning, boolean isAddition) {
    static final String VARIABLE_PREFIX = "SLUICE_";

    public Setting(String key, ValueType<T> type, String defaultText, String meaning) {
        this(key, type, defaultText, meaning, false);
    }

    /**
     * Marks a policy setting that release 1.0.0 did not have. It enters the policy's fingerprint only when it differs
     * from its default, so an upgrade keeps the fingerprints that stored verdicts and duplicate windows hold.
     */
    public Setting<T> asAddition() {
        return new Setting<>(key, type, defaultText, meaning, true);
    }

    /** The default, spelt as {@link Settings#canonical} spells values. */
    public String canonicalDefault() {
        return type.printer().apply(type.parser().apply(defaultText));
    }

    /** The environment variable that sets it, such as {@code SLUICE_CKB_NETWORKS}. */
    public String variable() {
        return VARIABLE_PREFIX + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }
}
