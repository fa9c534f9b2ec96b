package dev.sluice.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.Unresolved;
import java.util.Locale;

/** {@code sendrawtransaction}, with the error codes of Bitcoin Core and Bitcoin SV. */
record SendRawTransaction(String chain, String network) implements RpcMethod.Sending {
    static final int TYPE_ERROR = -3;
    static final int DECODE_FAILED = -22;
    private static final int VERIFY_ERROR = -25;
    private static final int REJECTED = -26;

    @Override
    public ParsedSubmission submission(JsonNode params) {
        JsonNode hex = RpcMethod.first(params, "hexstring");
        if (!hex.isTextual()) {
            throw new RpcError(TYPE_ERROR, "the first parameter must be a transaction in hex");
        }
        return ParsedSubmission.ofHex(chain, network, RpcEndpoint.RELAY, hex.asText());
    }

    @Override
    public JsonNode result(Verdict verdict) {
        Rejection rejection = verdict.rejection();
        // A node answers so for a transaction that is already in its mempool.
        if (rejection == null || rejection.reason() == Reason.DUPLICATE) {
            return new TextNode(verdict.txId());
        }
        if (Unresolved.isTemporary(rejection)) {
            throw new RpcError(RpcError.INTERNAL_ERROR, RpcError.explain(rejection));
        }
        throw switch (rejection.reason()) {
            case MALFORMED_RECORD, MALFORMED_TRANSACTION ->
                RpcError.rejected(DECODE_FAILED, "TX decode failed", rejection);
            case MISSING_SPENT_OUTPUT -> RpcError.rejected(VERIFY_ERROR,
                    chain.equals(Bsv.NAME) ? "Missing inputs" : "bad-txns-inputs-missingorspent", rejection);
            case INTERNAL_ERROR -> new RpcError(RpcError.INTERNAL_ERROR, RpcError.explain(rejection));
            default -> RpcError.rejected(REJECTED, rejectReason(rejection), rejection);
        };
    }

    /** The node's reject reason. A script error's code is in capitals, and the node gives it in brackets. */
    static String rejectReason(Rejection rejection) {
        String code = rejection.nativeCode();
        if (code == null) {
            return rejection.reason().name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return code.matches("[A-Z0-9_]+") ? "mempool-script-verify-flag-failed (" + code + ")" : code;
    }
}
