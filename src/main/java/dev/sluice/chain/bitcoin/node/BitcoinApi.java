package dev.sluice.chain.bitcoin.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.spi.node.NodeUnavailableException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JSON-RPC of Bitcoin Core and of Bitcoin SV. Error codes are those of their {@code rpc/protocol.h}. */
final class BitcoinApi implements NodeApi {
    private static final int NOT_FOUND = -5;
    private static final int WARMING_UP = -28;
    /** A synced node is briefly a block or two behind its headers. */
    private static final int MOST_BLOCKS_BEHIND = 6;
    private static final int SATOSHI_DIGITS = 8;
    /** Transactions can be large, so a call asks for few. */
    private static final int TXS_PER_BATCH = 100;

    private final JsonRpcClient rpc;
    private final boolean isBsv;
    private final RecentBlocks recentBlocks;
    private final BitcoinSender sender;
    /** BSV's rules depend on an output's height, but a development network's heights mean nothing to them. */
    private boolean needsHeights;

    BitcoinApi(JsonRpcClient rpc, boolean isBsv) {
        this.rpc = rpc;
        this.isBsv = isBsv;
        this.recentBlocks = new RecentBlocks(rpc);
        this.sender = new BitcoinSender(rpc, isBsv, this::mined);
    }

    @Override
    public Optional<String> checkReady() {
        JsonNode info = askIfAllowed("getblockchaininfo");
        String chain = info.path("chain").asText();
        boolean isRegtest = chain.equals("regtest");
        needsHeights = isBsv && !isRegtest;
        // A regtest node counts as syncing whenever nobody has mined for a day.
        if (!isRegtest && (info.path("initialblockdownload").asBoolean()
                || info.path("headers").asLong() - info.path("blocks").asLong() > MOST_BLOCKS_BEHIND)) {
            throw new NodeUnavailableException("it is still syncing");
        }
        if (!askIfAllowed("getmempoolinfo").path("loaded").asBoolean(true)) {
            throw new NodeUnavailableException("it is still loading its mempool");
        }
        return isRegtest || chain.isEmpty()
                ? Optional.empty()
                : Optional.of(chain.equals("main") ? Submission.MAINNET : Submission.TESTNET);
    }

    /** Hosted nodes refuse such calls with errors of their own, which say nothing about the node's state. */
    private JsonNode askIfAllowed(String method) {
        JsonRpcClient.Reply reply = rpc.call(method);
        return reply.code() == WARMING_UP ? reply.resultUnless() : reply.result();
    }

    @Override
    public List<NodeReply> send(List<Bytes> txs) {
        return sender.send(txs);
    }

    @Override
    public List<NodeReply> sendPackage(List<Bytes> txs) {
        return sender.sendPackage(txs);
    }

    /**
     * A mined output is found by {@code gettxout} without the mempool, even if the mempool spends it. An unmined one is
     * found in its parent. A block may be mined between the two calls, so the first is then repeated.
     */
    @Override
    public Map<String, SpentOutput> findOutputs(Set<String> outpoints) {
        Map<String, SpentOutput> found = new HashMap<>();
        Supplier<List<String>> missing = () -> outpoints.stream().filter(each -> !found.containsKey(each)).toList();
        findMined(missing.get(), found);
        findInParents(missing.get(), found);
        findMined(missing.get(), found);
        return found;
    }

    private void findMined(List<String> outpoints, Map<String, SpentOutput> found) {
        Map<String, Long> tipHeights = new HashMap<>();
        // The node reads the index as a signed number, and no transaction has that many outputs.
        rpc.callEach("gettxout",
                outpoints.stream().filter(each -> Outpoints.indexOf(each) <= Integer.MAX_VALUE).toList(),
                outpoint -> List.of(Outpoints.parentOf(outpoint), Outpoints.indexOf(outpoint), false),
                (outpoint, reply) -> {
                    JsonNode coin = reply.resultUnless(JsonRpcClient.RESPONSE_TOO_LONG);
                    if (coin.isObject()) {
                        Long height = needsHeights
                                ? tipHeights.computeIfAbsent(coin.path("bestblock").asText(), this::heightOf)
                                        - coin.path("confirmations").asLong() + 1
                                : null;
                        found.put(outpoint, new SpentOutput(output(coin).encode(), Bytes.EMPTY, height));
                    }
                });
    }

    private static Output output(JsonNode coin) {
        JsonNode script = coin.path("scriptPubKey").path("hex");
        if (!script.isTextual() || !coin.path("value").isNumber()
                || Math.abs(coin.path("value").decimalValue().scale()) > 2 * SATOSHI_DIGITS) {
            throw new NodeUnavailableException("it answers gettxout without a value and a script");
        }
        return new Output(coin.path("value").decimalValue().movePointRight(SATOSHI_DIGITS).longValueExact(),
                Bytes.fromHex(script.asText()));
    }

    private long heightOf(String block) {
        JsonNode height = rpc.call("getblockheader", block).resultUnless().path("height");
        if (!height.isIntegralNumber()) {
            throw new NodeUnavailableException("it answers getblockheader without a height");
        }
        return height.asLong();
    }

    private void findInParents(List<String> outpoints, Map<String, SpentOutput> found) {
        Map<String, List<String>> byParent = outpoints.stream().collect(Collectors.groupingBy(Outpoints::parentOf));
        fetch(List.copyOf(byParent.keySet()), needsHeights, (id, answer) -> {
            Transaction parent = Transaction.decode(bytesOf(answer),
                    isBsv ? Transaction.Encoding.PLAIN : Transaction.Encoding.WITNESS);
            if (!parent.id().equals(id)) {
                throw new NodeUnavailableException("it answers getrawtransaction with another transaction");
            }
            Long height = answer.path("confirmations").asLong() > 0
                    ? heightOf(answer.path("blockhash").asText())
                    : null;
            for (String outpoint : byParent.getOrDefault(id, List.of())) {
                if (Outpoints.indexOf(outpoint) < parent.outputs().size()) {
                    found.put(outpoint, new SpentOutput(
                            parent.outputs().get((int) Outpoints.indexOf(outpoint)).encode(), Bytes.EMPTY, height));
                }
            }
        });
    }

    @Override
    public List<String> mempool() {
        return rpc.call("getrawmempool").resultUnless().valueStream().map(JsonNode::asText).toList();
    }

    @Override
    public Map<String, Bytes> transactions(List<String> ids) {
        Map<String, Bytes> found = new HashMap<>();
        fetch(ids, false, (id, answer) -> found.put(id, bytesOf(answer)));
        return found;
    }

    /** Without {@code -txindex}, Bitcoin Core serves only its mempool. BSV also finds a transaction with unspent outputs. */
    private void fetch(List<String> ids, boolean verbose, BiConsumer<String, JsonNode> consumer) {
        for (int from = 0; from < ids.size(); from += TXS_PER_BATCH) {
            rpc.callEach("getrawtransaction", ids.subList(from, Math.min(ids.size(), from + TXS_PER_BATCH)),
                    id -> verbose ? List.of(id, 1) : List.of(id), (id, reply) -> {
                        if (!reply.resultUnless(NOT_FOUND, JsonRpcClient.RESPONSE_TOO_LONG).isMissingNode()) {
                            consumer.accept(id, reply.result());
                        }
                    });
        }
    }

    private static Bytes bytesOf(JsonNode answer) {
        return Bytes.fromHex((answer.isObject() ? answer.path("hex") : answer).asText());
    }

    @Override
    public Set<String> announcedWithBlock(List<String> ids) {
        if (!isBsv) {
            return recentBlocks.containing(ids);
        }
        // BSV's blocks are too large to list.
        Set<String> absent = new HashSet<>();
        rpc.callEach("getmempoolentry", ids, List::<Object>of, (id, reply) -> {
            if (reply.code() == NOT_FOUND) {
                absent.add(id);
            }
        });
        return absent;
    }

    private Set<String> mined(List<String> ids) {
        Set<String> mined = new HashSet<>(isBsv ? Set.of() : recentBlocks.containing(ids));
        rpc.callEach("getrawtransaction", ids, id -> List.of(id, 1), (id, reply) -> {
            if (reply.result().path("confirmations").asLong() > 0) {
                mined.add(id);
            }
        });
        return mined;
    }

    @Override
    public Optional<JsonNode> dryRun(List<Bytes> txs, Optional<JsonNode> maxFeeRate) {
        Object[] params = Stream.concat(Stream.of(txs.stream().map(Bytes::toHex).toList()), maxFeeRate.stream())
                .toArray();
        return Optional.of(rpc.call("testmempoolaccept", params).result())
                .filter(result -> result.isArray() && result.size() == txs.size());
    }
}
