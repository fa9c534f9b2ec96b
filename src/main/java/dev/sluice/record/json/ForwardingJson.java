package dev.sluice.record.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Labels;
import dev.sluice.json.Json;
import dev.sluice.record.Forwarding;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;

/** A node's answer as JSON. */
public final class ForwardingJson {
    private static final String REFUSED_AT = "refusedAt";
    private static final String FORWARDED_AT = "forwardedAt";

    private ForwardingJson() {}

    /** Throws {@link IllegalArgumentException} if the value is a record of neither the forwarded nor the refused topic. */
    public static Forwarding read(byte[] value) {
        try {
            JsonNode json = Json.tree(value);
            String txId = json.path("txId").textValue();
            String result = json.has(REFUSED_AT) ? Forwarding.REFUSED : json.path("result").textValue();
            if (txId == null || result == null) {
                throw new IllegalArgumentException("JSON without a txId or a result");
            }
            var labels = new Labels(json.path("id").textValue(), json.path("chain").textValue(),
                    json.path("network").textValue(), json.path("relay").textValue());
            return new Forwarding(labels, txId, result, json.path("nativeCode").textValue(),
                    json.path("message").textValue(),
                    Instant.parse(json.path(result.equals(Forwarding.REFUSED) ? REFUSED_AT : FORWARDED_AT).asText()));
        } catch (IOException | DateTimeException e) {
            throw new IllegalArgumentException("not JSON of a node's answer", e);
        }
    }

    public static byte[] write(Forwarding answer) {
        return Json.write(json -> write(json, answer));
    }

    public static void write(JsonGenerator json, Forwarding answer) throws IOException {
        Labels labels = answer.labels();
        json.writeStartObject();
        Json.writeIfPresent(json, "id", labels.id());
        Json.writeIfPresent(json, "chain", labels.chain());
        Json.writeIfPresent(json, "network", labels.network());
        json.writeStringField("txId", answer.txId());
        json.writeStringField("result", answer.result());
        Json.writeIfPresent(json, "nativeCode", answer.nativeCode());
        Json.writeIfPresent(json, "message", answer.message());
        Json.writeIfPresent(json, "relay", labels.relay());
        json.writeStringField(answer.isRefused() ? REFUSED_AT : FORWARDED_AT, answer.time().toString());
        json.writeEndObject();
    }
}
