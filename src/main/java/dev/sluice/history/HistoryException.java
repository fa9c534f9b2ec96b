package dev.sluice.history;

/** The history can't answer now. The message says why, in one line. */
public final class HistoryException extends RuntimeException {
    HistoryException(String message) {
        super(message);
    }

    HistoryException(String message, Throwable cause) {
        super(message + ": " + cause.getMessage(), cause);
    }
}
