package dev.sluice.stream;

/** Something around the pipeline is not as it must be. The message is one line for the operator. */
public final class PipelineException extends RuntimeException {
    public PipelineException(String message) {
        super(message);
    }

    /** Ends the message with the deepest cause's own. */
    public PipelineException(String message, Throwable cause) {
        super(message + ": " + deepest(cause), cause);
    }

    private static String deepest(Throwable fault) {
        Throwable cause = fault;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause.getMessage();
        return message == null ? cause.getClass().getSimpleName() : message.lines().findFirst().orElse("");
    }
}
