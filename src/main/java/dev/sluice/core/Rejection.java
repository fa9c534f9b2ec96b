package dev.sluice.core;

import org.jspecify.annotations.Nullable;

/**
 * The cause of a rejection.
 *
 * @param reason for programs; it never changes its name
 * @param message for people; its wording may change between releases
 * @param input the input at fault, or the first of those that share the lock at fault
 * @param nativeCode what the chain's own node or lock would say
 */
public record Rejection(Reason reason, String message, @Nullable Integer input, @Nullable String nativeCode) {
    public static Rejection of(Reason reason, String message) {
        return new Rejection(reason, message, null, null);
    }

    /** A copy that names the input at fault, also at the start of its message. */
    public Rejection atInput(int index) {
        return new Rejection(reason, "input " + index + ": " + message, index, nativeCode);
    }

    public Rejection withNativeCode(String code) {
        return new Rejection(reason, message, input, code);
    }
}
