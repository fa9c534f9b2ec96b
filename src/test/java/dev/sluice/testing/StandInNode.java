package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.core.Bytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A server on loopback that keeps what it is sent, and answers as the test says. */
public final class StandInNode implements AutoCloseable {
    public static final String TX_ID = "ab".repeat(32);

    public record Call(String path, String contentType, String authorization, Bytes body) {
        public String text() {
            return new String(body.toArray(), UTF_8);
        }
    }

    public record Response(int status, String body) {
        /** Closes the connection with no answer. */
        public static final Response HANG_UP = new Response(0, "");
        public static final Response RESULT = new Response(200,
                "{\"jsonrpc\":\"2.0\",\"result\":\"" + TX_ID + "\",\"id\":1}");

        public static final Response NO_SUCH_METHOD = error(404, -32601, "Method not found");

        public static Response result(String json) {
            return new Response(200, "{\"result\":" + json + ",\"error\":null,\"id\":1}");
        }

        public static Response error(int status, int code, String message) {
            return new Response(status, "{\"error\":{\"code\":" + code + ",\"message\":\"" + message + "\"},\"id\":1}");
        }
    }

    private final HttpServer server;
    private final List<Call> calls = new CopyOnWriteArrayList<>();

    public StandInNode(Function<Call, Response> answers) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> answer(exchange, answers));
        server.start();
    }

    /** A JSON-RPC node. Each call, alone or in a batch, is answered from its method and parameters. */
    public static StandInNode jsonRpc(BiFunction<String, JsonNode, Response> answers) throws IOException {
        return new StandInNode(call -> answerEach(call, answers));
    }

    /** In a batch, an answer that is not JSON becomes that of the whole request. */
    public static Response answerEach(Call call, BiFunction<String, JsonNode, Response> answers) {
        JsonNode request = JsonRpcClient.parse(call.body());
        if (!request.isArray()) {
            return answers.apply(request.path("method").asText(), request.path("params"));
        }
        var replies = new StringJoiner(",", "[", "]");
        for (JsonNode each : request) {
            Response response = answers.apply(each.path("method").asText(), each.path("params"));
            if (!(JsonRpcClient.parse(Bytes.wrap(response.body().getBytes(UTF_8))) instanceof ObjectNode reply)) {
                return response;
            }
            replies.add(reply.set("id", each.path("id")).toString());
        }
        return new Response(200, replies.toString());
    }

    public String url() {
        return "http://" + address();
    }

    private void answer(HttpExchange exchange, Function<Call, Response> answers) throws IOException {
        try (exchange) {
            var call = new Call(exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Content-Type"),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    Bytes.wrap(exchange.getRequestBody().readAllBytes()));
            Response response = answers.apply(call);
            calls.add(call);
            if (!response.equals(Response.HANG_UP)) {
                byte[] body = response.body().getBytes(UTF_8);
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(response.status(), body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    /** Its host and port. */
    public String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    public List<Call> calls() {
        return List.copyOf(calls);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
