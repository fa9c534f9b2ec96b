package dev.sluice.core;

/** A record that could not be read as a submission. Its verdict is the rejection that it carries. */
public record Unreadable(Labels labels, Rejection rejection) implements Received {
    public static Unreadable malformed(Labels labels, String cause) {
        return new Unreadable(labels, Rejection.of(Reason.MALFORMED_RECORD, cause));
    }
}
