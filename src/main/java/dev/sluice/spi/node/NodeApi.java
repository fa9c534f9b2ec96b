package dev.sluice.spi.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The calls that Sluice makes to a node. Any of them may throw {@link NodeUnavailableException}. */
public interface NodeApi {
    /**
     * Checks that the node is synced and has loaded its mempool.
     *
     * @return its network; empty for a development network, or if the node does not allow the question
     */
    Optional<String> checkReady();

    /** Sends the transactions in order, as accepted verdicts carry them, and returns one reply for each. */
    List<NodeReply> send(List<Bytes> txs);

    /** Sends parents that got {@link NodeReply.Retry#WITH_CHILD}, followed by their child, as one package. */
    default List<NodeReply> sendPackage(List<Bytes> txs) {
        return send(txs);
    }

    /** The outputs that the node knows, spent in its mempool or not, by their {@code id:index}. */
    default Map<String, SpentOutput> findOutputs(Set<String> outpoints) {
        return Map.of();
    }

    /** The ids of the transactions in the mempool, in no useful order. */
    default List<String> mempool() {
        return List.of();
    }

    /** Those of the transactions that the node still has, by id. */
    default Map<String, Bytes> transactions(List<String> ids) {
        return Map.of();
    }

    /** Those of the ids that the node's feed announced as part of a block. */
    default Set<String> announcedWithBlock(List<String> ids) {
        return Set.of();
    }

    /** The node's own dry run, in its own JSON. Empty if it has none for these transactions. */
    default Optional<JsonNode> dryRun(List<Bytes> txs, Optional<JsonNode> maxFeeRate) {
        return Optional.empty();
    }
}
