package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;

/** {@code POST /v1/transactions}: through Kafka, and answered with the committed verdicts. */
public record TransactionsEndpoint(RequestLimiter limiter, SubmissionService service) implements Routes {
    private static final String PATH = "/v1/transactions";

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(PATH, this::post);
    }

    private void post(Context request) {
        try (RequestLimiter.Permit permit = limiter.enter()) {
            RequestBody requestBody = RequestBody.read(request, permit);
            List<SubmissionService.Outcome> outcomes = service.submit(requestBody.submissions());
            if (!outcomes.isEmpty() && outcomes.stream().allMatch(SubmissionService.NotWritten.class::isInstance)) {
                throw ((SubmissionService.NotWritten) outcomes.getFirst()).error();
            }
            if (!outcomes.stream().allMatch(SubmissionService.Completed.class::isInstance)) {
                request.status(HttpStatus.GATEWAY_TIMEOUT);
            }
            if (!requestBody.isList() && outcomes.getFirst() instanceof SubmissionService.TimedOut(String txId, _)
                    && txId != null) {
                request.header(Header.LOCATION, lookUp(txId));
            }
            Replies.json(request, json -> requestBody.write(json, outcomes, TransactionsEndpoint::content));
        }
    }

    static String lookUp(String txId) {
        return PATH + "/" + txId;
    }

    private static Json.Content content(SubmissionService.Outcome outcome) {
        return switch (outcome) {
            // The sender has the transaction already.
            case SubmissionService.Completed(PublishedVerdict answer) ->
                json -> VerdictJson.write(json, answer.withoutTx());
            case SubmissionService.TimedOut timedOut -> json -> write(json, timedOut);
            case SubmissionService.NotWritten(HttpError error) -> json -> {
                json.writeStartObject();
                json.writeStringField("error", error.getMessage());
                json.writeEndObject();
            };
        };
    }

    private static void write(JsonGenerator json, SubmissionService.TimedOut timedOut) throws IOException {
        json.writeStartObject();
        json.writeStringField("error", timedOut.advice());
        if (timedOut.txId() != null) {
            json.writeStringField("txId", timedOut.txId());
            json.writeStringField("lookUp", lookUp(timedOut.txId()));
        }
        if (timedOut.source() != null) {
            VerdictJson.writeSource(json, timedOut.source());
        }
        json.writeEndObject();
    }
}
