package dev.sluice.chain.bitcoin.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.common.JsonRpcClient;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The txids of a node's latest blocks. A node without {@code -txindex} has no other way to say that one was mined. */
final class RecentBlocks {
    private static final int MOST_BLOCKS = 144;
    private static final int MOST_IDS = 100_000;

    private record Block(String hash, String previous, Set<String> ids) {}

    private final JsonRpcClient rpc;
    /** The newest first. */
    private Map<String, Block> blocks = Map.of();

    RecentBlocks(JsonRpcClient rpc) {
        this.rpc = rpc;
    }

    Set<String> containing(List<String> ids) {
        refresh();
        return ids.stream().filter(id -> blocks.values().stream().anyMatch(block -> block.ids().contains(id)))
                .collect(Collectors.toSet());
    }

    /** Walks back from the tip, so that blocks which a reorganisation removed are forgotten. */
    private void refresh() {
        Map<String, Block> chain = new LinkedHashMap<>();
        int idCount = 0;
        String hash = rpc.call("getbestblockhash").result().asText();
        while (!hash.isEmpty() && !chain.containsKey(hash) && chain.size() < MOST_BLOCKS && idCount < MOST_IDS) {
            Block block = blocks.get(hash);
            if (block == null) {
                JsonNode fetched = rpc.call("getblock", hash, 1).result();
                if (!fetched.isObject()) {
                    break;
                }
                block = new Block(hash, fetched.path("previousblockhash").asText(),
                        fetched.path("tx").valueStream().map(JsonNode::asText).collect(Collectors.toSet()));
            }
            chain.put(block.hash(), block);
            idCount += block.ids().size();
            hash = block.previous();
        }
        blocks = chain;
    }
}
