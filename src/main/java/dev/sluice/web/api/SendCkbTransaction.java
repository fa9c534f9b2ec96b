package dev.sluice.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.node.CkbRpcJson;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.record.Unresolved;
import java.util.List;

/** CKB's {@code send_transaction}, with its node's error codes. */
record SendCkbTransaction(String network) implements RpcMethod.Sending {
    @Override
    public ParsedSubmission submission(JsonNode params) {
        JsonNode tx = RpcMethod.first(params, "tx");
        try {
            if (!tx.isObject()) {
                throw new IllegalArgumentException("the first parameter must be a transaction, as a JSON object");
            }
            return ParsedSubmission
                    .of(new Submission(null, Ckb.NAME, network, CkbRpcJson.encode(tx), List.of(), RpcEndpoint.RELAY));
        } catch (IllegalArgumentException e) {
            throw new RpcError(RpcError.INVALID_PARAMS, "Invalid params: " + e.getMessage());
        }
    }

    @Override
    public JsonNode result(Verdict verdict) {
        Rejection rejection = verdict.rejection();
        if (rejection == null) {
            return new TextNode("0x" + verdict.txId());
        }
        if (Unresolved.isTemporary(rejection)) {
            throw new RpcError(RpcError.INTERNAL_ERROR, RpcError.explain(rejection));
        }
        throw switch (rejection.reason()) {
            case DUPLICATE -> RpcError.rejected(-1107,
                    "PoolRejectedDuplicatedTransaction: Transaction(Byte32(0x" + verdict.txId() + ")) already exists",
                    rejection);
            case MALFORMED_RECORD, MALFORMED_TRANSACTION ->
                RpcError.rejected(RpcError.INVALID_PARAMS, "Invalid params", rejection);
            case MISSING_SPENT_OUTPUT ->
                RpcError.rejected(-301, "TransactionFailedToResolve: Resolve failed", rejection);
            case INTERNAL_ERROR -> new RpcError(RpcError.INTERNAL_ERROR, RpcError.explain(rejection));
            default -> rejection.reason() == Reason.LIMIT_EXCEEDED && verdict.txId() == null
                    ? RpcError.rejected(-1110, "PoolRejectedTransactionBySizeLimit: too large", rejection)
                    : RpcError.rejected(-302,
                            "TransactionFailedToVerify: Verification failed"
                                    + (rejection.nativeCode() == null ? "" : " (" + rejection.nativeCode() + ")"),
                            rejection);
        };
    }
}
