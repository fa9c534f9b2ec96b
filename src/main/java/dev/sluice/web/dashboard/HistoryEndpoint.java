package dev.sluice.web.dashboard;

import dev.sluice.history.Entry;
import dev.sluice.history.History;
import dev.sluice.history.HistoryException;
import dev.sluice.history.Kind;
import dev.sluice.history.Page;
import dev.sluice.history.Query;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** {@code GET /v1/transactions} and {@code GET /v1/transactions/{txId}}. */
record HistoryEndpoint(History history) implements Routes {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MOST_LIMIT = 1_000;
    private static final List<String> PARAMETERS = List.of("from", "to", "verdict", "reason", "chain", "relay", "id",
            "key", "address", "limit", "cursor");

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/v1/transactions", this::search);
        routes.get("/v1/transactions/{txId}", this::lookUp);
        routes.exception(HistoryException.class, (fault, request) -> {
            Replies.status(request, HttpStatus.SERVICE_UNAVAILABLE.getCode());
            Replies.object(request, json -> json.writeStringField("error", fault.getMessage()));
        });
    }

    private void lookUp(Context request) {
        PublishedVerdict verdict = history.lookUp(request.pathParam("txId")).verdict().orElseThrow(
                () -> new HttpError(HttpStatus.NOT_FOUND, "the history has no verdict for this txId"));
        Replies.json(request, json -> VerdictJson.write(json, verdict));
    }

    private void search(Context request) {
        // A misspelt filter would otherwise match everything.
        for (String name : request.queryParamMap().keySet()) {
            if (!PARAMETERS.contains(name)) {
                throw new HttpError(HttpStatus.BAD_REQUEST,
                        "unknown parameter; the known ones are " + String.join(", ", PARAMETERS));
            }
        }
        var parameters = new QueryParameters(request);
        Set<Kind> kinds = switch (parameters.text("verdict")) {
            case "" -> Kind.VERDICTS;
            case "accepted" -> Set.of(Kind.ACCEPTED);
            case "rejected" -> Set.of(Kind.REJECTED, Kind.DUPLICATE);
            default -> throw QueryParameters.bad("verdict", "accepted or rejected");
        };
        Query query = parameters.filters().only(kinds).between(parameters.time("from", Instant.MIN),
                parameters.time("to", Instant.MAX));
        long cursor = parameters.number("cursor", Page.FIRST, Long.MAX_VALUE);
        int limit = (int) parameters.number("limit", DEFAULT_LIMIT, MOST_LIMIT);
        boolean current = history.awaitCurrent();
        Page page = history.read(index -> index.search(query, cursor, limit));
        Replies.object(request, json -> {
            Json.writeArray(json, "verdicts", page.entries(),
                    (out, entry) -> VerdictJson.write(out, ((Entry.OfVerdict) entry).published()));
            if (page.next().isPresent()) {
                json.writeStringField("next", String.valueOf(page.next().getAsLong()));
            }
            json.writeBooleanField("current", current);
        });
    }
}
