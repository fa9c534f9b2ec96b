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
public record TransactionsEndpoint(RequestLimiter admission, SubmissionService desk) implements Routes {
    private static final String PATH = "/v1/transactions";

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(PATH, this::post);
    }

    private void post(Context request) {
        try (RequestLimiter.Pass pass = admission.enter()) {
            RequestBody posted = RequestBody.read(request, pass);
            List<SubmissionService.Outcome> outcomes = desk.submit(posted.parcels());
            if (!outcomes.isEmpty() && outcomes.stream().allMatch(SubmissionService.Unsent.class::isInstance)) {
                throw ((SubmissionService.Unsent) outcomes.getFirst()).refusal();
            }
            if (!outcomes.stream().allMatch(SubmissionService.Judged.class::isInstance)) {
                request.status(HttpStatus.GATEWAY_TIMEOUT);
            }
            if (!posted.isList() && outcomes.getFirst() instanceof SubmissionService.Awaited(String txId, _)
                    && txId != null) {
                request.header(Header.LOCATION, lookUp(txId));
            }
            Replies.json(request, json -> posted.write(json, outcomes, TransactionsEndpoint::content));
        }
    }

    static String lookUp(String txId) {
        return PATH + "/" + txId;
    }

    private static Json.Content content(SubmissionService.Outcome outcome) {
        return switch (outcome) {
            // The sender has the transaction already.
            case SubmissionService.Judged(PublishedVerdict answer) ->
                json -> VerdictJson.write(json, answer.withoutTx());
            case SubmissionService.Awaited awaited -> json -> write(json, awaited);
            case SubmissionService.Unsent(HttpError refusal) -> json -> {
                json.writeStartObject();
                json.writeStringField("error", refusal.getMessage());
                json.writeEndObject();
            };
        };
    }

    private static void write(JsonGenerator json, SubmissionService.Awaited awaited) throws IOException {
        json.writeStartObject();
        json.writeStringField("error", awaited.advice());
        if (awaited.txId() != null) {
            json.writeStringField("txId", awaited.txId());
            json.writeStringField("lookUp", lookUp(awaited.txId()));
        }
        if (awaited.source() != null) {
            VerdictJson.writeSource(json, awaited.source());
        }
        json.writeEndObject();
    }
}
