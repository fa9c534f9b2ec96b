package dev.sluice.chain.common;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.core.Bytes;
import dev.sluice.spi.node.NodeTransport;
import dev.sluice.spi.node.NodeUnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls a node by JSON-RPC, in batches where it takes them. Not thread-safe. */
public final class JsonRpcClient {
    public static final int METHOD_NOT_FOUND = -32601;
    /** Not a node's codes: the request was too large for the node, or the response too long for Sluice. */
    public static final int REQUEST_TOO_LARGE = 413;
    public static final int RESPONSE_TOO_LONG = NodeTransport.TOO_LONG - 1_000_000;

    // Amounts never pass through a double, in which 0.29 is a satoshi short.
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build()).build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final long NO_BATCHES_NANOS = Duration.ofMinutes(1).toNanos();

    /** A result, or an error if {@code code} is not 0. */
    public record Reply(JsonNode result, int code, String message) {
        public boolean isError() {
            return code != 0;
        }

        /** The result, which is missing if the error is one of those given. Any other error is an outage. */
        public JsonNode resultUnless(int... tolerated) {
            if (isError() && IntStream.of(tolerated).noneMatch(each -> each == code)) {
                throw new NodeUnavailableException(describe());
            }
            return result;
        }

        public String describe() {
            return isError() ? "it answers " + code + ", " + message : "it answers with something other than a txid";
        }
    }

    private final NodeTransport transport;
    private long singlyUntil = System.nanoTime();

    public JsonRpcClient(NodeTransport transport) {
        this.transport = transport;
    }

    /** A missing node if the bytes are not JSON. */
    public static JsonNode parse(Bytes body) {
        try {
            return body.read(MAPPER::readTree);
        } catch (IOException | NumberFormatException _) {
            return MissingNode.getInstance();
        }
    }

    public static boolean isTxId(JsonNode value) {
        return value.isTextual() && value.asText().matches("(0x)?\\p{XDigit}{64}");
    }

    public Reply call(String method, Object... params) {
        NodeTransport.Response response = post(request(1, method, List.of(params)));
        // The body decides, since older nodes send their errors with HTTP 500.
        Reply reply = reply(parse(response.body()));
        if (reply != null) {
            return reply;
        }
        return switch (response.status()) {
            // Bitcoin Core answers so for a method outside the user's rpcwhitelist.
            case 403 ->
                error(METHOD_NOT_FOUND, "HTTP 403 for " + method + "; check the user and password, and their rights");
            case REQUEST_TOO_LARGE -> error(REQUEST_TOO_LARGE, "the request is too large");
            case NodeTransport.TOO_LONG -> error(RESPONSE_TOO_LONG, "the response is too long");
            default -> throw NodeUnavailableException.forStatus(response.status());
        };
    }

    /** Calls the method once for each item, in order, and returns one reply for each. */
    public <T> List<Reply> callEach(String method, List<T> items, Function<T, List<Object>> params) {
        List<Reply> replies = new ArrayList<>(items.size());
        callEach(method, items, params, (_, reply) -> replies.add(reply));
        return replies;
    }

    /** Hands each reply on as it comes, so that those before an outage are not lost. */
    public <T> void callEach(String method, List<T> items, Function<T, List<Object>> params,
            BiConsumer<T, Reply> consumer) {
        List<Reply> batch = items.size() > 1 && System.nanoTime() - singlyUntil >= 0
                ? batch(method, items.stream().map(params).toList())
                : null;
        for (int i = 0; i < items.size(); i++) {
            consumer.accept(items.get(i),
                    batch != null ? batch.get(i) : call(method, params.apply(items.get(i)).toArray()));
        }
    }

    /** Null if the calls must be made one by one: some nodes and proxies refuse batches, or limit their size. */
    private @Nullable List<Reply> batch(String method, List<List<Object>> params) {
        ArrayNode calls = MAPPER.createArrayNode();
        params.forEach(each -> calls.add(request(calls.size(), method, each)));
        NodeTransport.Response response = post(calls);
        JsonNode answers = parse(response.body());
        if (!answers.isArray()) {
            if (answers.isObject()) {
                singlyUntil = System.nanoTime() + NO_BATCHES_NANOS;
            }
            return null;
        }
        Map<Integer, Reply> byId = new HashMap<>();
        for (JsonNode answer : answers) {
            Reply reply = reply(answer);
            if (reply != null) {
                byId.put(answer.path("id").asInt(-1), reply);
            }
        }
        List<Reply> replies = IntStream.range(0, params.size()).mapToObj(byId::get).filter(Objects::nonNull).toList();
        return replies.size() == params.size() ? replies : null;
    }

    private static ObjectNode request(int id, String method, List<Object> params) {
        return MAPPER.createObjectNode().put("jsonrpc", "2.0").put("id", id).put("method", method).putPOJO("params",
                params);
    }

    private NodeTransport.Response post(JsonNode body) {
        try {
            return transport.request("", "application/json", Bytes.wrap(MAPPER.writeValueAsBytes(body)));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable Reply reply(JsonNode answer) {
        JsonNode code = answer.path("error").path("code");
        if (code.isInt() && code.asInt() != 0) {
            return error(code.asInt(), answer.path("error").path("message").asText());
        }
        return answer.has("result") && !answer.hasNonNull("error") ? new Reply(answer.path("result"), 0, "") : null;
    }

    private static Reply error(int code, String message) {
        return new Reply(MissingNode.getInstance(), code, message);
    }
}
