package dev.sluice.history;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an entry records. The names are stored. */
public enum Kind {
    ACCEPTED,
    /** Any rejection but a duplicate. */
    REJECTED,
    DUPLICATE,
    CONFLICT,
    /** A node refused an accepted transaction. */
    REFUSED,
    /** A node took it, or already had it. */
    FORWARDED;

    public static final Set<Kind> VERDICTS = Set.of(ACCEPTED, REJECTED, DUPLICATE);

    /** The failure that a later entry of this kind makes good, if any. */
    @Nullable
    Kind overrules() {
        return switch (this) {
            case ACCEPTED -> REJECTED;
            case FORWARDED -> REFUSED;
            default -> null;
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
