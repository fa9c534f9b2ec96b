package dev.sluice.chain.ckb.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.ckb.wire.CkbJsonWriter;
import dev.sluice.chain.ckb.wire.CkbOutpoints;
import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.json.Json;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.spi.node.NodeUnavailableException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A CKB node's JSON-RPC. Error codes are those of its {@code rpc/src/error.rs}. */
final class CkbApi implements NodeApi {
    private static final Map<String, String> NETWORKS_BY_GENESIS = Map.of(
            "0x92b197aa1fba0f63633922c61c92375c9c074a93e85963554f5499fe1450d0e5", Submission.MAINNET,
            "0x10639e0895502b5688a6be8cf69460d76541bfa4821629d86d62ba0aae3f9606", Submission.TESTNET);
    private static final int UNRESOLVED = -301;
    private static final int UNVERIFIED = -302;
    private static final int DUPLICATE = -1107;
    /** Too many ancestors in the pool, and a full pool. */
    private static final Set<Integer> TEMPORARY = Set.of(-1105, -1106);
    private static final Set<Integer> FINAL = Set.of(-32602, -1102, -1103, -1104, -1108, -1109, -1110, -1111, -1112);
    /** A transaction may take over a megabyte as hex. */
    private static final int TXS_PER_BATCH = 25;

    private final JsonRpcClient rpc;

    CkbApi(JsonRpcClient rpc) {
        this.rpc = rpc;
    }

    @Override
    public Optional<String> checkReady() {
        String network = NETWORKS_BY_GENESIS
                .get(rpc.call("get_block_hash", "0x0").result().asText());
        // A development chain counts as syncing whenever nobody has mined for a day.
        if (network != null && rpc.call("get_blockchain_info").result().path("is_initial_block_download").asBoolean()) {
            throw new NodeUnavailableException("it is still syncing");
        }
        return Optional.ofNullable(network);
    }

    @Override
    public List<NodeReply> send(List<Bytes> txs) {
        Map<Bytes, NodeReply> replies = new HashMap<>();
        Map<Bytes, JsonNode> requests = new LinkedHashMap<>();
        for (Bytes tx : txs) {
            try {
                requests.put(tx, JsonRpcClient.parse(Bytes.wrap(Json.write(json -> CkbJsonWriter.write(json, tx)))));
            } catch (IllegalArgumentException e) {
                replies.put(tx, NodeReply.Refused.undecodable(e));
            }
        }
        try {
            rpc.callEach("send_transaction", List.copyOf(requests.entrySet()),
                    request -> List.of(request.getValue(), "passthrough"),
                    (request, reply) -> replies.put(request.getKey(), interpret(request.getKey(), reply)));
        } catch (NodeUnavailableException e) {
            txs.forEach(tx -> replies.putIfAbsent(tx, new NodeReply.Unavailable(e.reason())));
        }
        return txs.stream().map(tx -> Objects.requireNonNull(replies.get(tx))).toList();
    }

    private NodeReply interpret(Bytes tx, JsonRpcClient.Reply reply) {
        if (JsonRpcClient.isTxId(reply.result())) {
            return NodeReply.Success.TAKEN;
        }
        int code = reply.code();
        if (code == UNRESOLVED || code == DUPLICATE) {
            // A mined transaction cannot resolve its inputs either, and a duplicate may be only an orphan so far.
            String status = rpc.call("get_transaction", "0x" + CkbOutpoints.of(tx).id(), "0x1").result()
                    .path("tx_status").path("status").asText();
            if (status.equals("committed")) {
                return NodeReply.Success.MINED;
            }
            if (code == DUPLICATE && !status.equals("unknown") && !status.equals("rejected")) {
                return NodeReply.Success.KNOWN;
            }
            return refused(reply, !reply.message().contains("Dead("));
        }
        if (code == UNVERIFIED || TEMPORARY.contains(code) || FINAL.contains(code)) {
            return refused(reply,
                    TEMPORARY.contains(code) || reply.message().matches("(?s).*(Immature|CellbaseImmaturity).*"));
        }
        return code == JsonRpcClient.REQUEST_TOO_LARGE
                ? NodeReply.Refused.TOO_LARGE
                : new NodeReply.Unavailable(reply.describe());
    }

    private static NodeReply refused(JsonRpcClient.Reply reply, boolean canPass) {
        return new NodeReply.Refused(String.valueOf(reply.code()), reply.message(),
                canPass ? NodeReply.Retry.LATER : NodeReply.Retry.NEVER);
    }

    /** Unlike {@code get_live_cell}, the parent is found even once the pool has spent its cell, and its id proves it. */
    @Override
    public Map<String, SpentOutput> findOutputs(Set<String> outpoints) {
        Map<String, SpentOutput> found = new HashMap<>();
        Map<String, List<String>> byParent = outpoints.stream().collect(Collectors.groupingBy(Outpoints::parentOf));
        fetch(List.copyOf(byParent.keySet()), (id, tx) -> {
            Outpoints parent = CkbOutpoints.of(tx);
            if (!parent.id().equals(id)) {
                throw new NodeUnavailableException("it answers get_transaction with another transaction");
            }
            byParent.getOrDefault(id, List.of()).forEach(
                    outpoint -> parent.copyOfOutput(outpoint).ifPresent(output -> found.put(outpoint, output)));
        });
        return found;
    }

    @Override
    public List<String> mempool() {
        JsonNode pool = rpc.call("get_raw_tx_pool").resultUnless();
        return Stream.of("proposed", "pending").flatMap(part -> pool.path(part).valueStream())
                .map(id -> id.asText().replaceFirst("^0x", "")).toList();
    }

    @Override
    public Map<String, Bytes> transactions(List<String> ids) {
        Map<String, Bytes> found = new HashMap<>();
        fetch(ids, found::put);
        return found;
    }

    private void fetch(List<String> ids, BiConsumer<String, Bytes> consumer) {
        for (int from = 0; from < ids.size(); from += TXS_PER_BATCH) {
            rpc.callEach("get_transaction", ids.subList(from, Math.min(ids.size(), from + TXS_PER_BATCH)),
                    id -> List.of("0x" + id, "0x0"), (id, reply) -> {
                        JsonNode tx = reply.resultUnless().path("transaction");
                        if (tx.isTextual() || tx.isObject()) {
                            consumer.accept(id, CkbRpcJson.encode(tx));
                        }
                    });
        }
    }
}
