package dev.sluice.node.forward;

import dev.sluice.core.Labels;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.VerdictJson;
import java.time.Instant;

/** A node's refusal of an accepted transaction, as the refused topic holds it. */
public record NodeRefusal(PublishedVerdict answer, String code, String message, Instant refusedAt) {
    private static final int VERSION = 1;
    private static final int MESSAGE_CHARS = 2_000;

    public NodeRefusal {
        message = message.substring(0, Math.min(MESSAGE_CHARS, message.length()));
    }

    public byte[] toJson() {
        return Json.write(json -> {
            Labels labels = answer.verdict().labels();
            json.writeStartObject();
            Json.writeIfPresent(json, "id", labels.id());
            Json.writeIfPresent(json, "chain", labels.chain());
            Json.writeIfPresent(json, "network", labels.network());
            Json.writeIfPresent(json, "txId", answer.verdict().txId());
            json.writeStringField("nativeCode", code);
            json.writeStringField("message", message);
            Json.writeIfPresent(json, "relay", labels.relay());
            if (answer.source() != null) {
                VerdictJson.writeSource(json, answer.source());
            }
            json.writeStringField("refusedAt", refusedAt.toString());
            json.writeNumberField("version", VERSION);
            json.writeEndObject();
        });
    }
}
