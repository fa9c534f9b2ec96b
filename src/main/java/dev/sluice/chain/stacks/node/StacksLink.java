package dev.sluice.chain.stacks.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeLink;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.spi.node.NodeTransport;
import dev.sluice.spi.node.NodeUnavailableException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The link to a Stacks node's HTTP API. */
public final class StacksLink implements NodeLink {
    private static final int OK = 200;
    private static final int BAD_REQUEST = 400;
    private static final int TOO_LARGE = 413;
    private static final Set<Integer> GATEWAY_FAULTS = Set.of(502, 503, 504);
    /** A rate limit, and a fault of the node's database. */
    private static final Set<Integer> SEARCH_FAULTS = Set.of(429, 500);
    private static final long MAINNET_CHAIN_ID = 1;
    private static final String UNDECODABLE = "Failed to decode";
    private static final Set<String> NODE_FAULTS = Set.of("ServerFailureDatabase", "ServerFailureNoSuchChainTip");

    @Override
    public NodeApi connect(NodeTransport transport) {
        return new Api(transport);
    }

    private record Api(NodeTransport transport) implements NodeApi {
        @Override
        public Optional<String> checkReady() {
            NodeTransport.Response response = transport.request("/v2/info", "", null);
            // Any other error may only mean that a proxy hides this route.
            if (GATEWAY_FAULTS.contains(response.status())) {
                throw NodeUnavailableException.forStatus(response.status());
            }
            JsonNode info = JsonRpcClient.parse(response.body());
            if (!info.path("is_fully_synced").asBoolean(true)) {
                throw new NodeUnavailableException("it is still syncing");
            }
            return Optional.of(info.path("network_id")).filter(JsonNode::isIntegralNumber)
                    .map(id -> id.asLong() == MAINNET_CHAIN_ID ? Submission.MAINNET : Submission.TESTNET);
        }

        @Override
        public List<NodeReply> send(List<Bytes> txs) {
            List<NodeReply> replies = new ArrayList<>();
            try {
                txs.forEach(tx -> replies.add(send(tx)));
            } catch (NodeUnavailableException e) {
                replies.addAll(Collections.nCopies(txs.size() - replies.size(), new NodeReply.Unavailable(e.reason())));
            }
            return replies;
        }

        /** The node answers a transaction that it already has as it does a new one. */
        private NodeReply send(Bytes tx) {
            NodeTransport.Response response = transport.request("/v2/transactions", "application/octet-stream", tx);
            JsonNode answer = JsonRpcClient.parse(response.body());
            if (response.status() == OK && JsonRpcClient.isTxId(answer)) {
                return NodeReply.Success.TAKEN;
            }
            if (response.status() == BAD_REQUEST && !answer.path("reason").asText().isEmpty()) {
                return refusal(answer);
            }
            String text = new String(response.body().toArray(), UTF_8);
            if (response.status() == BAD_REQUEST && text.startsWith(UNDECODABLE)) {
                return new NodeReply.Refused(UNDECODABLE, text, NodeReply.Retry.NEVER);
            }
            if (response.status() == TOO_LARGE) {
                return NodeReply.Refused.TOO_LARGE;
            }
            throw NodeUnavailableException.forStatus(response.status());
        }

        private NodeReply refusal(JsonNode answer) {
            String reason = answer.path("reason").asText();
            if (NODE_FAULTS.contains(reason)) {
                throw new NodeUnavailableException("it answers " + reason);
            }
            JsonNode data = answer.path("reason_data");
            boolean nonceAhead = reason.equals("TooMuchChaining")
                    || (reason.equals("BadNonce") && data.path("actual").asLong() > data.path("expected").asLong());
            if (reason.equals("BadNonce") && !nonceAhead && isMined(answer.path("txid"))) {
                return NodeReply.Success.MINED;
            }
            return new NodeReply.Refused(reason, data.isMissingNode() ? "" : data.toString(),
                    nonceAhead ? NodeReply.Retry.LATER : NodeReply.Retry.NEVER);
        }

        /** Only a node with {@code txindex} can tell. It also finds a transaction on an abandoned fork. */
        private boolean isMined(JsonNode txId) {
            if (!JsonRpcClient.isTxId(txId)) {
                return false;
            }
            NodeTransport.Response response = transport
                    .request("/v3/transaction/" + txId.asText().replaceFirst("^0x", ""), "", null);
            if (GATEWAY_FAULTS.contains(response.status()) || SEARCH_FAULTS.contains(response.status())) {
                throw NodeUnavailableException.forStatus(response.status());
            }
            JsonNode found = JsonRpcClient.parse(response.body());
            return found.has("index_block_hash") && found.path("is_canonical").asBoolean(true);
        }
    }
}
