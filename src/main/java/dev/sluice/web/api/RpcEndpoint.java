package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.config.Settings;
import dev.sluice.node.NodeSettings;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** {@code POST /}: the JSON-RPC calls with which wallets hand a node a transaction. No other call reaches a node. */
public final class RpcEndpoint implements Routes {
    static final String RELAY = "rpc";

    /** A tree takes many times the memory of its text. */
    private static final int MOST_TOKENS = 500_000;
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxTokenCount(MOST_TOKENS).maxStringLength(RawRecord.MAX_BYTES).build())
            .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    /** A call whose transaction is on its way through the pipeline. */
    private record Sent(RpcMethod.Sending method, ObjectNode reply) {}

    private final RequestLimiter limiter;
    private final SubmissionService service;
    private final Map<String, RpcMethod> methods = new TreeMap<>();

    public RpcEndpoint(Settings settings, RequestLimiter limiter, SubmissionService service, BatchValidator validator,
            Nodes nodes, DirectLookUp lookUp) {
        this.limiter = limiter;
        this.service = service;
        String network = settings.get(NodeSettings.NETWORK);
        // The call does not say which of the two chains it is for.
        boolean isBsv = settings.isSet(ApiSettings.RPC_CHAIN)
                ? settings.get(ApiSettings.RPC_CHAIN).equals(Bsv.NAME)
                : nodes.serving(Bsv.NAME, network).isPresent() && nodes.serving(Bitcoin.NAME, network).isEmpty();
        methods.put("sendrawtransaction", new SendRawTransaction(isBsv ? Bsv.NAME : Bitcoin.NAME, network));
        methods.put("send_transaction", new SendCkbTransaction(network));
        if (!isBsv) {
            methods.put("testmempoolaccept", new TestMempoolAccept(settings, validator, nodes, lookUp));
        }
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/", this::post);
    }

    private void post(Context request) throws InterruptedException {
        try (RequestLimiter.Permit permit = limiter.enter()) {
            JsonNode body = parse(permit.body(request));
            List<JsonNode> calls = body.isArray() ? body.valueStream().toList() : List.of(body);
            permit.submissions(calls.size());
            List<ObjectNode> replies = answer(calls, permit);
            List<ObjectNode> wanted = IntStream.range(0, calls.size()).filter(i -> !isNotification(calls.get(i)))
                    .mapToObj(replies::get).toList();
            if (wanted.isEmpty() && !calls.isEmpty()) {
                request.status(HttpStatus.NO_CONTENT);
            } else if (body.isArray()) {
                send(request, HttpStatus.OK, MAPPER.createArrayNode().addAll(wanted));
            } else {
                send(request, isVersion2(body) ? HttpStatus.OK : legacyStatus(wanted.getFirst()), wanted.getFirst());
            }
        } catch (RpcError e) {
            send(request, HttpStatus.INTERNAL_SERVER_ERROR, fail(blankReply(MissingNode.getInstance()), e));
        } catch (HttpError e) {
            send(request, e.status(), fail(blankReply(MissingNode.getInstance()), internal(e)));
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return MAPPER.readTree(body);
        } catch (IOException | NumberFormatException _) {
            throw new RpcError(RpcError.PARSE_ERROR,
                    "Parse error: the body is not JSON, or has more than " + MOST_TOKENS + " tokens");
        }
    }

    /** All of a batch's transactions are submitted before any verdict is awaited, so a child may come before its parent. */
    private List<ObjectNode> answer(List<JsonNode> calls, RequestLimiter.Permit permit) throws InterruptedException {
        List<ObjectNode> replies = new ArrayList<>();
        List<Sent> sent = new ArrayList<>();
        List<ParsedSubmission> submissions = new ArrayList<>();
        for (JsonNode call : calls) {
            ObjectNode reply = blankReply(call);
            replies.add(reply);
            try {
                switch (methodOf(call)) {
                    case RpcMethod.DryRun dryRun -> reply.set("result", dryRun.run(call.path("params"), permit));
                    case RpcMethod.Sending sending -> {
                        submissions.add(sending.submission(call.path("params")));
                        sent.add(new Sent(sending, reply));
                    }
                }
            } catch (RpcError e) {
                fail(reply, e);
            }
        }
        List<SubmissionService.Outcome> outcomes = submissions.isEmpty() ? List.of() : service.submit(submissions);
        for (int i = 0; i < outcomes.size(); i++) {
            complete(sent.get(i), outcomes.get(i));
        }
        return replies;
    }

    private RpcMethod methodOf(JsonNode call) {
        if (!call.path("method").isTextual()) {
            throw new RpcError(RpcError.INVALID_REQUEST, "Invalid request: a call is an object with a method");
        }
        RpcMethod method = methods.get(call.path("method").asText());
        if (method == null) {
            throw new RpcError(RpcError.METHOD_NOT_FOUND, "Method not found. Sluice answers "
                    + String.join(", ", methods.keySet()) + "; send other calls to the node");
        }
        return method;
    }

    private static void complete(Sent sent, SubmissionService.Outcome outcome) {
        try {
            sent.reply().set("result", switch (outcome) {
                case SubmissionService.Completed(PublishedVerdict answer) -> sent.method().result(answer.verdict());
                case SubmissionService.TimedOut timedOut ->
                    throw new RpcError(RpcError.INTERNAL_ERROR, timedOut.advice());
                case SubmissionService.NotWritten(HttpError error) -> throw internal(error);
            });
        } catch (RpcError e) {
            fail(sent.reply(), e);
        }
    }

    private static RpcError internal(HttpError error) {
        return new RpcError(RpcError.INTERNAL_ERROR, String.valueOf(error.getMessage()));
    }

    private static boolean isVersion2(JsonNode call) {
        return call.path("jsonrpc").asText().equals("2.0");
    }

    private static boolean isNotification(JsonNode call) {
        return isVersion2(call) && !call.has("id");
    }

    /** Before version 2.0 a reply has both a result and an error, one of them null. */
    private static ObjectNode blankReply(JsonNode call) {
        ObjectNode reply = isVersion2(call)
                ? MAPPER.createObjectNode().put("jsonrpc", "2.0")
                : MAPPER.createObjectNode().putNull("result").putNull("error");
        return reply.set("id", call.has("id") ? call.get("id") : NullNode.getInstance());
    }

    private static ObjectNode fail(ObjectNode reply, RpcError error) {
        reply.putObject("error").put("code", error.code()).put("message", error.getMessage());
        return reply;
    }

    private static HttpStatus legacyStatus(JsonNode reply) {
        return switch (reply.at("/error/code").asInt()) {
            case 0 -> HttpStatus.OK;
            case RpcError.INVALID_REQUEST -> HttpStatus.BAD_REQUEST;
            case RpcError.METHOD_NOT_FOUND -> HttpStatus.NOT_FOUND;
            default -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    }

    private static void send(Context request, HttpStatus status, JsonNode body) {
        Replies.status(request, status.getCode());
        Replies.json(request, json -> MAPPER.writeTree(json, body));
    }
}
