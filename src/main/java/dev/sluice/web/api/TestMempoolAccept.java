package dev.sluice.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Category;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.node.NodeSession;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.Unresolved;
import dev.sluice.spi.node.NodeUnavailableException;
import dev.sluice.validation.BatchValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bitcoin Core's {@code testmempoolaccept}. Sluice can tell that a transaction is not allowed, but only the node can
 * tell that it is. Where neither can tell, {@code allowed} is left out, as Core does for one that it did not validate.
 */
final class TestMempoolAccept implements RpcMethod.DryRun {
    private static final int INVALID_PARAMETER = -8;
    private static final int MOST_TXS = 25;

    private final String network;
    private final BatchValidator validator;
    private final DirectLookUp lookUp;
    private final DryRunQueue queue;
    private final Optional<NodeSession> node;

    TestMempoolAccept(Settings settings, BatchValidator validator, Nodes nodes, DirectLookUp lookUp) {
        this.network = settings.get(NodeSettings.NETWORK);
        this.validator = validator;
        this.lookUp = lookUp;
        this.queue = new DryRunQueue(settings);
        this.node = nodes.serving(Bitcoin.NAME, network).map(each -> each.session(settings.get(NodeSettings.TIMEOUT)));
    }

    @Override
    public JsonNode run(JsonNode params, RequestLimiter.Permit permit) throws InterruptedException {
        JsonNode list = RpcMethod.first(params, "rawtxs");
        if (!list.isArray() || list.isEmpty() || list.size() > MOST_TXS) {
            throw new RpcError(list.isArray() ? INVALID_PARAMETER : SendRawTransaction.TYPE_ERROR,
                    "the first parameter must be a list of 1 to " + MOST_TXS + " transactions in hex");
        }
        permit.submissions(list.size() - 1);
        List<Submission> submissions = list.valueStream().map(this::submission).toList();
        long deadline = queue.deadline();
        List<DirectLookUp.Result> completed = lookUp.completePackage(submissions);
        List<Verdict> verdicts = new ArrayList<>();
        for (DirectLookUp.Result each : completed) {
            verdicts.add(
                    each.explain(queue.run(deadline, () -> validator.validate(List.of(each.received())).getFirst())));
        }
        ArrayNode results = JsonNodeFactory.instance.arrayNode();
        for (int i = 0; i < verdicts.size(); i++) {
            results.add(result(submissions.get(i), verdicts.get(i), completed.get(i).cause()));
        }
        return verdicts.stream().allMatch(Verdict::isAccepted) ? askNode(submissions, params).orElse(results) : results;
    }

    private Submission submission(JsonNode hex) {
        try {
            return new Submission(null, Bitcoin.NAME, network, Bytes.fromHex(hex.asText()), List.of(),
                    RpcEndpoint.RELAY);
        } catch (IllegalArgumentException _) {
            throw new RpcError(SendRawTransaction.DECODE_FAILED, "TX decode failed; a transaction is not hex");
        }
    }

    private Optional<JsonNode> askNode(List<Submission> submissions, JsonNode params) {
        Optional<JsonNode> maxFeeRate = Optional.of(params.isObject() ? params.path("maxfeerate") : params.path(1))
                .filter(rate -> rate.isNumber() || rate.isTextual());
        try {
            return node.flatMap(
                    session -> session
                            .call(api -> api.dryRun(submissions.stream().map(Submission::tx).toList(), maxFeeRate)));
        } catch (NodeUnavailableException _) {
            return Optional.empty();
        }
    }

    private static JsonNode result(Submission submission, Verdict verdict, @Nullable Unresolved cause) {
        Rejection rejection = verdict.rejection();
        if (rejection != null && verdict.txId() == null) {
            throw RpcError.rejected(SendRawTransaction.DECODE_FAILED, "TX decode failed", rejection);
        }
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("txid", verdict.txId()).put("wtxid",
                Transaction.idOf(submission.tx()));
        if (rejection == null) {
            return result.put("sluice",
                    "its scripts verify, but no node has checked its fee, its inputs or the mempool");
        }
        boolean lacksOutput = rejection.reason() == Reason.MISSING_SPENT_OUTPUT;
        if (lacksOutput ? cause != Unresolved.PARENT_UNKNOWN : rejection.reason().category() == Category.INTERNAL) {
            return result.put("sluice", rejection.reason() + ": " + rejection.message());
        }
        return result.put("allowed", false)
                .put("reject-reason", lacksOutput ? "missing-inputs" : SendRawTransaction.rejectReason(rejection))
                .put("reject-details", RpcError.explain(rejection));
    }
}
