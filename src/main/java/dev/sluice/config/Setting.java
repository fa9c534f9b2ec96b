package dev.sluice.config;

import java.util.Locale;

/** One setting: its key in a config file, its type, its default as a user would write it, and what it does. */
public record Setting<T>(String key, ValueType<T> type, String defaultText, String meaning) {
    static final String VARIABLE_PREFIX = "SLUICE_";

    /** The environment variable that sets it, such as {@code SLUICE_CKB_NETWORKS}. */
    public String variable() {
        return VARIABLE_PREFIX + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }
}
