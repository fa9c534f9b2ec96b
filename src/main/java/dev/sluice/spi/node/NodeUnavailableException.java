package dev.sluice.spi.node;

/** The node cannot be used now. This says nothing about any transaction. The message is a clause, such as "it is still syncing". */
public final class NodeUnavailableException extends RuntimeException {
    public NodeUnavailableException(String cause) {
        super(cause, null, false, false);
    }

    public static NodeUnavailableException forStatus(int status) {
        return new NodeUnavailableException("it answers HTTP " + status + switch (status) {
            case 401, 403 -> "; check the user and password in its URL, or its cookie file";
            case 429, 503 -> ": it is busy, starting or stopping";
            default -> ", and not as a node does";
        });
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
