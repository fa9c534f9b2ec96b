package dev.sluice.chain.stacks.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Bytes;
import dev.sluice.spi.NodeLink;
import dev.sluice.spi.NodeReply;
import java.util.Set;

/** A Stacks node's {@code POST /v2/transactions}. It answers a transaction that it has already as it does a new one. */
public final class StacksLink implements NodeLink {
    private static final int OK = 200;
    private static final int BAD_REQUEST = 400;
    private static final String UNDECODABLE = "Failed to decode";
    private static final Set<String> OWN_FAULTS = Set.of("ServerFailureDatabase", "ServerFailureNoSuchChainTip");

    @Override
    public String route() {
        return "/v2/transactions";
    }

    @Override
    public Request request(Bytes tx) {
        return new Request("/v2/transactions", "application/octet-stream", tx);
    }

    @Override
    public NodeReply reply(int status, byte[] body) {
        JsonNode answer = NodeLink.json(body);
        if (status == OK && NodeLink.isTxId(answer)) {
            return new NodeReply.Taken(false);
        }
        String reason = answer.path("reason").asText();
        if (status == BAD_REQUEST && !reason.isEmpty()) {
            return OWN_FAULTS.contains(reason)
                    ? new NodeReply.Unavailable("it answers " + reason)
                    : new NodeReply.Refused(reason,
                            answer.has("reason_data") ? answer.get("reason_data").toString() : "");
        }
        String text = new String(body, UTF_8);
        return status == BAD_REQUEST && text.startsWith(UNDECODABLE)
                ? new NodeReply.Refused(UNDECODABLE, text)
                : NodeLink.unexpected(status);
    }
}
