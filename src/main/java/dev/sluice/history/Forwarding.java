package dev.sluice.history;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Labels;
import dev.sluice.json.Json;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node answered to an accepted transaction: a record of the forwarded or of the refused topic.
 *
 * @param result {@code taken}, {@code known}, {@code mined} or {@code refused}
 * @param nativeCode the node's own code for a refusal
 */
public record Forwarding(Labels labels, String txId, String result, @Nullable String nativeCode,
        @Nullable String message, Instant time) implements Entry {
    private static final String REFUSED = "refused";

    /** Throws {@link IllegalArgumentException} if the value is a record of neither topic. */
    public static Forwarding read(byte[] value) {
        try {
            JsonNode json = Json.tree(value);
            boolean refused = json.has("refusedAt");
            String txId = json.path("txId").textValue();
            String result = refused ? REFUSED : json.path("result").textValue();
            if (txId == null || result == null) {
                throw new IllegalArgumentException("JSON without a txId or a result");
            }
            var labels = new Labels(json.path("id").textValue(), json.path("chain").textValue(),
                    json.path("network").textValue(), json.path("relay").textValue());
            return new Forwarding(labels, txId, result, json.path("nativeCode").textValue(),
                    json.path("message").textValue(),
                    Instant.parse(json.path(timeField(result.equals(REFUSED))).asText()));
        } catch (IOException | DateTimeException e) {
            throw new IllegalArgumentException("not JSON of a node's answer", e);
        }
    }

    private static String timeField(boolean refused) {
        return refused ? "refusedAt" : "forwardedAt";
    }

    public boolean isRefused() {
        return result.equals(REFUSED);
    }

    @Override
    public Kind kind() {
        return isRefused() ? Kind.REFUSED : Kind.FORWARDED;
    }

    @Override
    public List<String> txIds() {
        return List.of(txId);
    }

    @Override
    public byte[] encode() {
        return Json.write(this::write);
    }

    public void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        Json.writeIfPresent(json, "id", labels.id());
        Json.writeIfPresent(json, "chain", labels.chain());
        Json.writeIfPresent(json, "network", labels.network());
        json.writeStringField("txId", txId);
        json.writeStringField("result", result);
        Json.writeIfPresent(json, "nativeCode", nativeCode);
        Json.writeIfPresent(json, "message", message);
        Json.writeIfPresent(json, "relay", labels.relay());
        json.writeStringField(timeField(isRefused()), time.toString());
        json.writeEndObject();
    }
}
