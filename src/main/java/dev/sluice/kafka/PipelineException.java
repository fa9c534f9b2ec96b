package dev.sluice.kafka;

import dev.sluice.util.Causes;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;

/** Something around the pipeline is not as it must be. The message is one line for the operator. */
public final class PipelineException extends RuntimeException {
    public PipelineException(String message) {
        super(message);
    }

    /** Ends the message with the deepest cause's own. */
    public PipelineException(String message, Throwable cause) {
        super(message + ": " + deepest(cause) + advice(cause), cause);
    }

    /** The deepest causes of these faults don't say what they are about. */
    private static String advice(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof SslAuthenticationException) {
                return "; the TLS handshake failed, so check the broker's certificate and kafka.ssl.*";
            } else if (cause instanceof SaslAuthenticationException) {
                return "; check kafka.sasl.*";
            } else if (cause instanceof AuthorizationException) {
                return "; docs/clusters.md lists the ACLs that Sluice needs";
            } else if (message.startsWith("Failed to load") && message.contains("SSL keystore")) {
                return "; check the path, type and password of the store in kafka.ssl.*";
            }
        }
        return "";
    }

    private static String deepest(Throwable fault) {
        Throwable cause = Causes.root(fault);
        String message = cause.getMessage();
        return message == null ? cause.getClass().getSimpleName() : message.lines().findFirst().orElse("");
    }
}
