package dev.sluice.record;

import dev.sluice.core.Category;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a stored rejection, whose reason may be one that a later release added. */
public final class Rejections {
    private static final Map<String, Reason> BY_NAME = Arrays.stream(Reason.values())
            .collect(Collectors.toMap(Reason::name, reason -> reason));

    private Rejections() {}

    /** An unknown reason becomes the broadest of its category, and its own name opens the message. */
    public static Rejection read(String reason, String category, String message, @Nullable Integer input,
            @Nullable String nativeCode) {
        Reason known = BY_NAME.get(reason);
        return known != null
                ? new Rejection(known, message, input, nativeCode)
                : new Rejection(broadest(Category.valueOf(category.toUpperCase(Locale.ROOT))), reason + ": " + message,
                        input, nativeCode);
    }

    private static Reason broadest(Category category) {
        return switch (category) {
            case INVALID -> Reason.INVALID_TRANSACTION;
            case POLICY -> Reason.LIMIT_EXCEEDED;
            case INCOMPLETE -> Reason.MISSING_SPENT_OUTPUT;
            case UNSUPPORTED -> Reason.UNSUPPORTED_LOCK;
            case DUPLICATE -> Reason.DUPLICATE;
            case INTERNAL -> Reason.INTERNAL_ERROR;
        };
    }
}
