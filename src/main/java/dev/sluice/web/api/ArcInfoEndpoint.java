package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.config.Settings;
import dev.sluice.spi.Policy;
import dev.sluice.web.Replies;
import dev.sluice.web.Routes;
import io.javalin.config.RoutesConfig;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** ARC's {@code GET /v1/policy} and {@code /v1/health}, which wallets call before they build a transaction. */
public record ArcInfoEndpoint(Settings settings, Policy policy,
        Supplier<Optional<String>> notReadyCause) implements Routes {
    private static final int FEE_BYTES = 1_000;

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/v1/policy", request -> Replies.object(request, this::writePolicy));
        routes.get("/v1/health", request -> Replies.object(request, json -> {
            Optional<String> cause = notReadyCause.get();
            json.writeBooleanField("healthy", cause.isEmpty());
            json.writeStringField("version", "sluice-"
                    + Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unpackaged"));
            json.writeStringField("reason", cause.orElse(null));
        }));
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
