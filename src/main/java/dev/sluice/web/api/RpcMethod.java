package dev.sluice.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Verdict;

/** One method of {@code POST /}. Its steps throw {@link RpcError}. */
sealed interface RpcMethod {
    /** A method that sends one transaction through the pipeline. */
    non-sealed interface Sending extends RpcMethod {
        ParsedSubmission submission(JsonNode params);

        JsonNode result(Verdict verdict);
    }

    /** A method that writes nothing. */
    @FunctionalInterface
    non-sealed interface DryRun extends RpcMethod {
        JsonNode run(JsonNode params, RequestLimiter.Permit permit) throws InterruptedException;
    }

    /** The first parameter, given by position or by name. */
    static JsonNode first(JsonNode params, String name) {
        return params.isObject()
                ? (params.has(name) ? params.path(name) : params.path("args").path(0))
                : params.path(0);
    }
}
