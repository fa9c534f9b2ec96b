package dev.sluice.web.api;

import dev.sluice.core.Rejection;

/** Ends one JSON-RPC call with an error. */
final class RpcError extends RuntimeException {
    static final int PARSE_ERROR = -32700;
    static final int INVALID_REQUEST = -32600;
    static final int METHOD_NOT_FOUND = -32601;
    static final int INVALID_PARAMS = -32602;
    static final int INTERNAL_ERROR = -32603;

    private final int code;

    RpcError(int code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    int code() {
        return code;
    }

    /** The node's own words come first, since clients match on them. */
    static RpcError rejected(int code, String nodeMessage, Rejection rejection) {
        return new RpcError(code, nodeMessage + "; " + explain(rejection));
    }

    static String explain(Rejection rejection) {
        return "Sluice: " + rejection.reason() + ": " + rejection.message();
    }
}
