package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.config.Settings;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.history.History;
import dev.sluice.history.HistoryException;
import dev.sluice.history.Story;
import dev.sluice.record.Forwarding;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.spi.Policy;
import dev.sluice.web.HttpError;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** ARC's {@code GET /v1/policy}, {@code /v1/health} and {@code /v1/tx/{txid}}. */
public record ArcInfoEndpoint(Settings settings, Policy policy, History history,
        Supplier<Optional<String>> notReadyCause) implements Routes {
    private static final int FEE_BYTES = 1_000;

    private record Progress(String txStatus, String detail) {}

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/v1/policy", request -> Replies.object(request, this::writePolicy));
        routes.get("/v1/tx/{txid}", this::status);
        routes.get("/v1/health", request -> Replies.object(request, json -> {
            Optional<String> cause = notReadyCause.get();
            json.writeBooleanField("healthy", cause.isEmpty());
            json.writeStringField("version", "sluice-"
                    + Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unpackaged"));
            json.writeStringField("reason", cause.orElse(null));
        }));
    }

    private void status(Context request) {
        Story story;
        try {
            story = history.lookUp(request.pathParam("txid"));
        } catch (HistoryException e) {
            ArcEndpoint.reply(request, new HttpError(HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(e.getMessage())));
            return;
        }
        Verdict verdict = story.verdict().map(PublishedVerdict::verdict)
                .filter(each -> Bsv.NAME.equals(each.labels().chain())).orElse(null);
        if (verdict == null) {
            ArcEndpoint.reply(request,
                    new HttpError(HttpStatus.NOT_FOUND, "Sluice has no verdict on a BSV transaction with this txid"));
            return;
        }
        Progress progress = progress(verdict.rejection(), story.forwarding().orElse(null));
        Replies.object(request, json -> {
            json.writeNumberField("status", HttpStatus.OK.getCode());
            json.writeStringField("title", "OK");
            json.writeStringField("txid", verdict.txId());
            json.writeStringField("txStatus", progress.txStatus());
            json.writeStringField("extraInfo", progress.detail());
            json.writeStringField("timestamp", Instant.now().toString());
        });
    }

    /** Never {@code MINED}: clients then expect a Merkle path, which Sluice does not have. */
    private static Progress progress(@Nullable Rejection rejection, @Nullable Forwarding forwarding) {
        if (rejection != null && rejection.reason() != Reason.DUPLICATE) {
            return new Progress("REJECTED", rejection.reason() + ": " + rejection.message());
        }
        if (forwarding == null) {
            return new Progress("RECEIVED", "Sluice verified its scripts; no node has answered yet");
        }
        return forwarding.isRefused()
                ? new Progress("REJECTED", "the node refused it: " + forwarding.message())
                : new Progress("ACCEPTED_BY_NETWORK", "the node has it");
    }

    private void writePolicy(JsonGenerator json) throws IOException {
        long txBytes = Math.min(limit("limits.tx-bytes"), limit("bsv.limits.tx-bytes"));
        json.writeStringField("timestamp", Instant.now().toString());
        json.writeObjectFieldStart("policy");
        json.writeNumberField("maxscriptsizepolicy", txBytes);
        json.writeNumberField("maxtxsigopscountspolicy", limit("bsv.limits.signature-checks"));
        json.writeNumberField("maxtxsizepolicy", txBytes);
        json.writeObjectFieldStart("miningFee");
        json.writeNumberField("satoshis", settings.get(ApiSettings.BSV_FEE));
        json.writeNumberField("bytes", FEE_BYTES);
        json.writeEndObject();
        json.writeEndObject();
    }

    private long limit(String key) {
        return Long.parseLong(Objects.requireNonNull(policy.values().get(key), key));
    }
}
