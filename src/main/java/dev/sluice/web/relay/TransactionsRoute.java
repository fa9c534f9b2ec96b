package dev.sluice.web.relay;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.format.Answer;
import dev.sluice.format.AnswerJson;
import dev.sluice.format.Json;
import dev.sluice.web.Refusal;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;

/** {@code POST /v1/transactions}: through Kafka, and answered with the committed verdicts. */
public record TransactionsRoute(Admission admission, Desk desk) implements Routes {
    private static final String PATH = "/v1/transactions";

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post(PATH, this::post);
    }

    private void post(Context request) {
        try (Admission.Pass pass = admission.enter()) {
            Posted posted = Posted.read(request, pass);
            List<Desk.Outcome> outcomes = desk.submit(posted.parcels());
            if (!outcomes.isEmpty() && outcomes.stream().allMatch(Desk.Unsent.class::isInstance)) {
                throw ((Desk.Unsent) outcomes.getFirst()).refusal();
            }
            if (!outcomes.stream().allMatch(Desk.Judged.class::isInstance)) {
                request.status(HttpStatus.GATEWAY_TIMEOUT);
            }
            if (!posted.isList() && outcomes.getFirst() instanceof Desk.Awaited(String txId, _) && txId != null) {
                request.header(Header.LOCATION, lookUp(txId));
            }
            Replies.json(request, json -> posted.write(json, outcomes, TransactionsRoute::content));
        }
    }

    static String lookUp(String txId) {
        return PATH + "/" + txId;
    }

    private static Json.Content content(Desk.Outcome outcome) {
        return switch (outcome) {
            // The sender has the transaction already.
            case Desk.Judged(Answer answer) -> json -> AnswerJson.write(json, answer.withoutTx());
            case Desk.Awaited awaited -> json -> write(json, awaited);
            case Desk.Unsent(Refusal refusal) -> json -> {
                json.writeStartObject();
                json.writeStringField("error", refusal.getMessage());
                json.writeEndObject();
            };
        };
    }

    private static void write(JsonGenerator json, Desk.Awaited awaited) throws IOException {
        json.writeStartObject();
        json.writeStringField("error", awaited.advice());
        if (awaited.txId() != null) {
            json.writeStringField("txId", awaited.txId());
            json.writeStringField("lookUp", lookUp(awaited.txId()));
        }
        if (awaited.source() != null) {
            AnswerJson.writeSource(json, awaited.source());
        }
        json.writeEndObject();
    }
}
