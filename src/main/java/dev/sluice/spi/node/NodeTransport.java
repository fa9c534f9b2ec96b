package dev.sluice.spi.node;

import dev.sluice.core.Bytes;
import org.jspecify.annotations.Nullable;

/** HTTP requests to one node, with its credentials. */
@FunctionalInterface
public interface NodeTransport {
    /** The status of a response that was too long to read. */
    int TOO_LONG = -1;

    record Response(int status, Bytes body) {}

    /**
     * Sends a POST, or a GET if there is no body.
     *
     * @param path added to the node's URL
     * @throws NodeUnavailableException if no response comes
     */
    Response request(String path, String contentType, @Nullable Bytes body);
}
