package dev.sluice.record.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.diagnosis.Explanation;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Rejections;
import dev.sluice.record.Source;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A verdict as plain JSON. A field without a value is left out. */
public final class VerdictJson {
    private static final int VERSION = 1;

    private VerdictJson() {}

    public static byte[] write(PublishedVerdict published) {
        return Json.write(json -> write(json, published));
    }

    public static void write(JsonGenerator json, PublishedVerdict published) throws IOException {
        write(json, published, Explanation.NONE);
    }

    public static void write(JsonGenerator json, PublishedVerdict published, Explanation explanation)
            throws IOException {
        Verdict verdict = published.verdict();
        json.writeStartObject();
        Json.writeIfPresent(json, "id", verdict.labels().id());
        Json.writeIfPresent(json, "chain", verdict.labels().chain());
        Json.writeIfPresent(json, "network", verdict.labels().network());
        Json.writeIfPresent(json, "txId", verdict.txId());
        json.writeStringField("verdict", verdict.isAccepted() ? "accepted" : "rejected");
        if (verdict.rejection() != null) {
            write(json, verdict.rejection());
        }
        if (explanation.cause() != null) {
            json.writeStringField("cause", explanation.cause().name());
            json.writeStringField("causeMessage", explanation.cause().message());
        }
        if (explanation.relayRefusal() != null) {
            json.writeObjectFieldStart("relayRefusal");
            write(json, explanation.relayRefusal());
            json.writeEndObject();
        }
        json.writeArrayFieldStart("locks");
        for (LockReport lock : verdict.locks()) {
            write(json, lock);
        }
        json.writeEndArray();
        if (verdict.locksTruncated()) {
            json.writeBooleanField("locksTruncated", true);
        }
        Json.writeIfPresent(json, "relay", verdict.labels().relay());
        if (published.source() != null) {
            writeSource(json, published.source());
        }
        Json.writeIfPresent(json, "receivedAt", published.receivedAt());
        Json.writeIfPresent(json, "judgedAt", published.judgedAt());
        json.writeStringField("policy", verdict.policy());
        json.writeNumberField("version", VERSION);
        if (published.tx() != null) {
            Json.writeHex(json, "tx", published.tx());
        }
        json.writeEndObject();
    }

    public static void writeSource(JsonGenerator json, Source source) throws IOException {
        json.writeObjectFieldStart("source");
        json.writeStringField("topic", source.topic());
        json.writeNumberField("partition", source.partition());
        json.writeNumberField("offset", source.offset());
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, Rejection rejection) throws IOException {
        json.writeStringField("reason", rejection.reason().name());
        json.writeStringField("category", rejection.reason().category().label());
        json.writeStringField("message", rejection.message());
        if (rejection.input() != null) {
            json.writeNumberField("input", rejection.input());
        }
        Json.writeIfPresent(json, "nativeCode", rejection.nativeCode());
    }

    private static void write(JsonGenerator json, LockReport lock) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", lock.kind());
        json.writeArrayFieldStart("inputs");
        for (int input : lock.inputs()) {
            json.writeNumber(input);
        }
        json.writeEndArray();
        json.writeNumberField("required", lock.required());
        json.writeNumberField("threshold", lock.threshold());
        json.writeArrayFieldStart("keys");
        for (KeyReport key : lock.keys()) {
            json.writeStartObject();
            Json.writeHex(json, "key", key.key());
            json.writeStringField("scheme", key.scheme());
            json.writeStringField("status", key.status().label());
            Json.writeIfPresent(json, "address", key.address());
            json.writeEndObject();
        }
        json.writeEndArray();
        Json.writeIfPresent(json, "address", lock.address());
        Json.writeIfPresent(json, "note", lock.note());
        json.writeEndObject();
    }

    public static PublishedVerdict read(byte[] value) {
        try {
            return Reading.published(Json.tree(value));
        } catch (IOException | DateTimeException e) {
            throw new IllegalArgumentException("neither Avro nor JSON of a verdict", e);
        }
    }

    private static final class Reading {

        static PublishedVerdict published(JsonNode node) {
            Rejection rejection = switch (node.path("verdict").asText()) {
                case "accepted" -> null;
                case "rejected" -> Rejections.read(node.path("reason").asText(), node.path("category").asText(),
                        node.path("message").asText(), node.has("input") ? node.get("input").asInt() : null,
                        text(node, "nativeCode"));
                default -> throw new IllegalArgumentException("JSON without a verdict");
            };
            var labels = new Labels(text(node, "id"), text(node, "chain"), text(node, "network"), text(node, "relay"));
            var verdict = new Verdict(labels, text(node, "txId"), rejection,
                    node.path("locks").valueStream().map(Reading::lock).toList(),
                    node.path("locksTruncated").asBoolean(), node.path("policy").asText());
            String tx = text(node, "tx");
            return new PublishedVerdict(verdict, node.has("source") ? source(node.get("source")) : null,
                    time(node, "receivedAt"), time(node, "judgedAt"), tx == null ? null : Bytes.fromHex(tx));
        }

        private static Source source(JsonNode node) {
            return new Source(node.path("topic").asText(), node.path("partition").asInt(),
                    node.path("offset").asLong());
        }

        private static LockReport lock(JsonNode node) {
            return new LockReport(node.path("kind").asText(),
                    node.path("inputs").valueStream().map(JsonNode::asInt).toList(), node.path("required").asInt(),
                    node.path("threshold").asInt(), node.path("keys").valueStream().map(Reading::key).toList(),
                    text(node, "address"), text(node, "note"));
        }

        private static KeyReport key(JsonNode node) {
            return new KeyReport(Bytes.fromHex(node.path("key").asText()), node.path("scheme").asText(),
                    KeyStatus.valueOf(node.path("status").asText().toUpperCase(Locale.ROOT)), text(node, "address"));
        }

        private static @Nullable Instant time(JsonNode node, String name) {
            String text = text(node, name);
            return text == null ? null : Instant.parse(text);
        }

        private static @Nullable String text(JsonNode node, String name) {
            return node.path(name).textValue();
        }
    }
}
