package dev.sluice.spi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.core.Bytes;
import dev.sluice.json.Json;
import java.io.IOException;

/** How one chain's nodes take a transaction. */
public interface NodeLink {
    record Request(String path, String contentType, Bytes body) {}

    /** The method or path that takes a transaction. */
    String route();

    /** Takes the transaction as its accepted verdict carries it. */
    Request request(Bytes tx);

    NodeReply reply(int status, byte[] body);

    /** A missing node if the body is not JSON. */
    static JsonNode json(byte[] body) {
        try {
            return Json.tree(body);
        } catch (IOException _) {
            return MissingNode.getInstance();
        }
    }

    static boolean isTxId(JsonNode value) {
        return value.isTextual() && value.asText().matches("(0x)?\\p{XDigit}{64}");
    }

    static NodeReply unexpected(int status) {
        // Retrying an oversized request would block every later transaction for ever.
        if (status == 413) {
            return new NodeReply.Refused("HTTP 413", "too large for the node");
        }
        return new NodeReply.Unavailable(status == 401 || status == 403
                ? "it answers HTTP " + status + "; check the user and password in its URL"
                : "it answers HTTP " + status + ", and not as a node does");
    }
}
