package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.node.NodeSettings;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Unresolved;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** ARC's {@code POST /v1/tx} and {@code /v1/txs}, for BSV. Its best answer is RECEIVED: Sluice sees no network. */
public record ArcEndpoint(Settings settings, RequestLimiter limiter, SubmissionService service) implements Routes {
    private static final String RELAY = "arc";

    private record Status(int code, String title, String detail, @Nullable String txId) {}

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/tx", request -> answer(request, false));
        routes.post("/v1/txs", request -> answer(request, true));
    }

    private void answer(Context request, boolean many) {
        try (RequestLimiter.Permit permit = limiter.enter()) {
            List<Status> statuses = service.submit(read(request, permit, many)).stream().map(ArcEndpoint::statusOf)
                    .toList();
            if (many) {
                Replies.json(request, json -> {
                    json.writeStartArray();
                    for (Status status : statuses) {
                        write(json, status);
                    }
                    json.writeEndArray();
                });
            } else {
                Replies.status(request, statuses.getFirst().code());
                Replies.json(request, json -> write(json, statuses.getFirst()));
            }
        } catch (HttpError error) {
            reply(request, error);
        }
    }

    static void reply(Context request, HttpError error) {
        Replies.status(request, error.status().getCode());
        Replies.json(request, json -> write(json, statusOf(error)));
    }

    private List<ParsedSubmission> read(Context request, RequestLimiter.Permit permit, boolean many) {
        byte[] body = permit.body(request);
        String type = String.valueOf(request.contentType()).toLowerCase(Locale.ROOT);
        // A gateway to one node takes that node's network, unless another is set.
        String network = settings
                .get(settings.isSet(ApiSettings.BSV_NETWORK) || !NodeSettings.namesNode(settings, Bsv.NAME)
                        ? ApiSettings.BSV_NETWORK
                        : NodeSettings.NETWORK);
        if (type.startsWith("application/octet-stream")) {
            List<ParsedSubmission> found = new ArrayList<>();
            Bytes rest = Bytes.wrap(body);
            do {
                permit.submissions(1);
                int length = many ? Envelopes.lengthOfFirst(rest) : rest.length();
                found.add(ParsedSubmission
                        .of(new Submission(null, Bsv.NAME, network, rest.slice(0, length), List.of(), RELAY)));
                rest = rest.slice(length);
            } while (!rest.isEmpty());
            return found;
        }
        List<String> texts = type.startsWith("application/json")
                ? HexStrings.ofField(body, "rawTx", permit)
                : HexStrings.ofLines(body, permit);
        if (texts.isEmpty() || (!many && texts.size() > 1)) {
            throw new HttpError(HttpStatus.BAD_REQUEST,
                    "send one transaction: as hex, as {\"rawTx\": hex}, or as bytes");
        }
        return texts.stream().map(hex -> ParsedSubmission.ofHex("bsv", network, RELAY, hex)).toList();
    }

    private static Status statusOf(SubmissionService.Outcome outcome) {
        return switch (outcome) {
            case SubmissionService.Completed(PublishedVerdict answer) -> statusOf(answer.verdict());
            case SubmissionService.TimedOut timedOut ->
                new Status(504, "Gateway Timeout", timedOut.advice(), timedOut.txId());
            case SubmissionService.NotWritten(HttpError error) -> statusOf(error);
        };
    }

    private static Status statusOf(HttpError error) {
        return new Status(error.status().getCode(), error.status().getMessage(),
                String.valueOf(error.getMessage()), null);
    }

    private static Status statusOf(Verdict verdict) {
        Rejection rejection = verdict.rejection();
        String txId = verdict.txId();
        if (rejection == null || rejection.reason() == Reason.DUPLICATE) {
            return new Status(200, "OK", "Sluice verified its scripts; it has not been seen on the network", txId);
        }
        String detail = rejection.reason() + ": " + rejection.message();
        return switch (rejection.reason()) {
            case MALFORMED_RECORD -> new Status(400, "Bad request", detail, txId);
            case MISSING_SPENT_OUTPUT -> Unresolved.isTemporary(rejection)
                    ? new Status(503, "Service Unavailable", detail, txId)
                    : new Status(460, "Not extended format", detail, txId);
            case MALFORMED_TRANSACTION, INVALID_TRANSACTION -> new Status(463, "Malformed transaction", detail, txId);
            case LIMIT_EXCEEDED -> rejection.input() == null
                    ? new Status(474, "Invalid transaction size", detail, txId)
                    : new Status(461, "Malformed transaction", detail, txId);
            case UNKNOWN_CHAIN, UNSUPPORTED_LOCK, FORBIDDEN_KEY, FORBIDDEN_SCHEME ->
                new Status(409, "Generic error", detail, txId);
            case INTERNAL_ERROR -> new Status(500, "Internal Server Error", detail, txId);
            default -> new Status(461, "Malformed transaction", detail, txId);
        };
    }

    private static void write(JsonGenerator json, Status status) throws IOException {
        json.writeStartObject();
        json.writeNumberField("status", status.code());
        json.writeStringField("title", status.title());
        json.writeStringField("txid", status.txId());
        json.writeStringField("extraInfo", status.detail());
        if (status.code() == HttpStatus.OK.getCode()) {
            json.writeStringField("txStatus", "RECEIVED");
            json.writeStringField("timestamp", Instant.now().toString());
        } else {
            json.writeStringField("type", "about:blank");
            json.writeStringField("detail", status.detail());
        }
        json.writeEndObject();
    }
}
