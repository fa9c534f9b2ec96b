package dev.sluice.chain.bitcoin.node;

import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.spi.node.NodeUnavailableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Calls {@code sendrawtransaction} and {@code submitpackage}, and tells the refusals that can pass from final ones. */
final class BitcoinSender {
    private static final int ALREADY_IN_CHAIN = -27;
    private static final Set<Integer> REFUSALS = Set.of(-22, -25, -26);
    private static final Pattern MISSING_INPUTS = Pattern.compile("(?i)missingorspent|missing.inputs");
    private static final Pattern TEMPORARY = Pattern
            .compile("(?i)mempool full|pool-full|too-long-mempool-chain|too-large-cluster"
                    + "|non-?final|non-BIP68-final|premature-spend-of-coinbase"
                    // A version 3 transaction's limits hold only while its parent is unconfirmed.
                    + "|TRUC-violation.*(ancestor|descendant|cannot spend from|child tx)|sibling eviction");
    private static final String BELOW_MEMPOOL_FEE = "mempool min fee not met";
    private static final String BELOW_RELAY_FEE = "min relay fee not met";

    private record Call(int index, Bytes tx) {}

    private final JsonRpcClient rpc;
    private final boolean isBsv;
    private final Function<List<String>, Set<String>> mined;

    BitcoinSender(JsonRpcClient rpc, boolean isBsv, Function<List<String>, Set<String>> mined) {
        this.rpc = rpc;
        this.isBsv = isBsv;
        this.mined = mined;
    }

    List<NodeReply> send(List<Bytes> txs) {
        Map<Integer, NodeReply> replies = new HashMap<>();
        List<Call> calls = new ArrayList<>();
        for (int i = 0; i < txs.size(); i++) {
            try {
                List<Bytes> plain = isBsv ? Envelopes.withUnminedAncestors(txs.get(i)) : List.of(txs.get(i));
                // An ancestor's reply does not count: if it was refused, the transaction itself lacks an input.
                for (Bytes ancestor : plain.subList(0, plain.size() - 1)) {
                    calls.add(new Call(-1, ancestor));
                }
                calls.add(new Call(i, plain.getLast()));
            } catch (RejectedException e) {
                replies.put(i, NodeReply.Refused.undecodable(e));
            }
        }
        NodeReply unanswered = new NodeReply.Unavailable("it did not answer");
        try {
            Map<Integer, JsonRpcClient.Reply> refused = new HashMap<>();
            rpc.callEach("sendrawtransaction", calls, call -> List.of(call.tx().toHex()), (call, reply) -> {
                if (REFUSALS.contains(reply.code()) && !isKnown(reply)) {
                    refused.put(call.index(), reply);
                } else {
                    replies.put(call.index(), success(reply));
                }
            });
            refused.remove(-1);
            classify(refused, calls, replies);
        } catch (NodeUnavailableException e) {
            unanswered = new NodeReply.Unavailable(e.reason());
        }
        NodeReply otherwise = unanswered;
        return IntStream.range(0, txs.size()).mapToObj(i -> replies.getOrDefault(i, otherwise)).toList();
    }

    private static boolean isKnown(JsonRpcClient.Reply reply) {
        return reply.code() == ALREADY_IN_CHAIN || reply.message().contains("txn-already-");
    }

    private NodeReply success(JsonRpcClient.Reply reply) {
        if (isKnown(reply)) {
            // BSV gives the same code for a transaction in its mempool.
            return reply.code() == ALREADY_IN_CHAIN && !isBsv ? NodeReply.Success.MINED : NodeReply.Success.KNOWN;
        }
        if (reply.code() == JsonRpcClient.REQUEST_TOO_LARGE) {
            return NodeReply.Refused.TOO_LARGE;
        }
        return JsonRpcClient.isTxId(reply.result())
                ? NodeReply.Success.TAKEN
                : new NodeReply.Unavailable(reply.describe());
    }

    /** A mined transaction whose outputs are all spent gets the same error as one whose parent is missing. */
    private void classify(Map<Integer, JsonRpcClient.Reply> refused, List<Call> calls,
            Map<Integer, NodeReply> replies) {
        Map<Integer, String> lackingInputs = new HashMap<>();
        for (Call call : calls) {
            JsonRpcClient.Reply reply = refused.get(call.index());
            if (reply != null && MISSING_INPUTS.matcher(reply.message()).find()) {
                lackingInputs.put(call.index(), idOf(call.tx()));
            }
        }
        Set<String> minedIds = lackingInputs.isEmpty() ? Set.of() : mined.apply(List.copyOf(lackingInputs.values()));
        boolean packages = !isBsv && refused.values().stream().anyMatch(reply -> paysTooLittle(reply.message()))
                && takesPackages();
        refused.forEach((index, reply) -> replies.put(index, minedIds.contains(lackingInputs.getOrDefault(index, ""))
                ? NodeReply.Success.MINED
                : new NodeReply.Refused(String.valueOf(reply.code()), reply.message(),
                        retry(reply.message(), packages))));
    }

    private static boolean paysTooLittle(String message) {
        return message.contains(BELOW_RELAY_FEE) || message.contains(BELOW_MEMPOOL_FEE);
    }

    private static NodeReply.Retry retry(String message, boolean packages) {
        if (packages && paysTooLittle(message)) {
            return NodeReply.Retry.WITH_CHILD;
        }
        return message.contains(BELOW_MEMPOOL_FEE) || MISSING_INPUTS.matcher(message).find()
                || TEMPORARY.matcher(message).find()
                        ? NodeReply.Retry.LATER
                        : NodeReply.Retry.NEVER;
    }

    /** A node that has the method objects to an empty package. */
    private boolean takesPackages() {
        JsonRpcClient.Reply reply = rpc.call("submitpackage", List.of());
        return reply.isError() ? reply.code() != JsonRpcClient.METHOD_NOT_FOUND : reply.result().isObject();
    }

    /** A failed package is never final: each of its transactions is still tried alone. */
    List<NodeReply> sendPackage(List<Bytes> txs) {
        JsonRpcClient.Reply reply = rpc.call("submitpackage", txs.stream().map(Bytes::toHex).toList());
        String outcome = reply.isError() ? reply.message() : reply.result().path("package_msg").asText();
        Map<String, String> errors = new HashMap<>();
        reply.result().path("tx-results")
                .forEach(each -> errors.put(each.path("txid").asText(), each.path("error").asText(outcome)));
        return txs.stream().<NodeReply>map(tx -> {
            String error = errors.getOrDefault(idOf(tx), outcome);
            return error.equals("success")
                    ? NodeReply.Success.TAKEN
                    : new NodeReply.Refused(reply.isError() ? String.valueOf(reply.code()) : "-26", error,
                            NodeReply.Retry.LATER);
        }).toList();
    }

    private String idOf(Bytes tx) {
        try {
            return isBsv ? Transaction.idOf(tx) : Transaction.decode(tx, Transaction.Encoding.WITNESS).id();
        } catch (RejectedException _) {
            return Transaction.idOf(tx);
        }
    }
}
