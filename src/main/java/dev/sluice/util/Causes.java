package dev.sluice.util;

/** Looks into chains of exceptions. */
public final class Causes {
    private Causes() {}

    public static Throwable root(Throwable failure) {
        return failure.getCause() == null ? failure : root(failure.getCause());
    }
}
