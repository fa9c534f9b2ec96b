package dev.sluice.chain.common;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Bytes;
import dev.sluice.json.Json;
import dev.sluice.spi.NodeLink;
import dev.sluice.spi.NodeReply;
import java.io.IOException;
import java.util.Set;

/** Submits to a node through JSON-RPC, and maps the node's error codes to outcomes. */
public abstract class JsonRpcLink implements NodeLink {
    private final String method;
    private final int alreadyKnown;

    private final Set<Integer> refusals;

    protected JsonRpcLink(String method, int alreadyKnown, Set<Integer> refusals) {
        this.method = method;
        this.alreadyKnown = alreadyKnown;
        this.refusals = refusals;
    }

    protected abstract void writeParams(JsonGenerator json, Bytes tx) throws IOException;

    @Override
    public String route() {
        return method;
    }

    @Override
    public Request request(Bytes tx) {
        return new Request("", "application/json", Bytes.wrap(Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("jsonrpc", "2.0");
            json.writeNumberField("id", 1);
            json.writeStringField("method", method);
            json.writeArrayFieldStart("params");
            writeParams(json, tx);
            json.writeEndArray();
            json.writeEndObject();
        })));
    }

    /** The body decides: older nodes send their errors with HTTP 500. */
    @Override
    public NodeReply reply(int status, byte[] body) {
        JsonNode answer = NodeLink.json(body);
        if (NodeLink.isTxId(answer.path("result"))) {
            return new NodeReply.Taken(false);
        }
        JsonNode error = answer.path("error");
        if (!error.path("code").isInt()) {
            return NodeLink.unexpected(status);
        }
        int code = error.path("code").asInt();
        String message = error.path("message").asText();
        if (code == alreadyKnown || message.contains("txn-already-")) {
            return new NodeReply.Taken(true);
        }
        return refusals.contains(code)
                ? new NodeReply.Refused(String.valueOf(code), message)
                : new NodeReply.Unavailable("it answers " + code + ", " + message);
    }
}
