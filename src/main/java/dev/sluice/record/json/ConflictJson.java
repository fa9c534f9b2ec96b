package dev.sluice.record.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.json.Json;
import dev.sluice.record.Conflict;
import dev.sluice.spi.Claims;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;

/** A conflict as plain JSON. */
public final class ConflictJson {
    private static final int VERSION = 1;

    private ConflictJson() {}

    public static byte[] write(Conflict conflict) {
        return Json.write(json -> write(json, conflict));
    }

    public static void write(JsonGenerator json, Conflict conflict) throws IOException {
        json.writeStartObject();
        json.writeStringField("chain", conflict.chain());
        json.writeStringField("network", conflict.network());
        write(json, "first", conflict.first());
        write(json, "second", conflict.second());
        json.writeStringField("kind", conflict.claims().kind().label());
        json.writeArrayFieldStart("claims");
        for (String name : conflict.claims().names()) {
            json.writeString(name);
        }
        json.writeEndArray();
        json.writeNumberField("claimCount", conflict.claimCount());
        json.writeNumberField("version", VERSION);
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String name, Conflict.Side side) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("txId", side.txId());
        json.writeStringField("acceptedAt", side.acceptedAt().toString());
        json.writeEndObject();
    }

    public static Conflict read(byte[] value) {
        try {
            JsonNode node = Json.tree(value);
            return new Conflict(node.path("chain").asText(), node.path("network").asText(), side(node.path("first")),
                    side(node.path("second")), new Claims(Claims.Kind.of(node.path("kind").asText()),
                            node.path("claims").valueStream().map(JsonNode::asText).toList()),
                    node.path("claimCount").asInt());
        } catch (IOException | DateTimeException e) {
            throw new IllegalArgumentException("neither Avro nor JSON of a conflict", e);
        }
    }

    private static Conflict.Side side(JsonNode node) {
        return new Conflict.Side(node.path("txId").asText(), Instant.parse(node.path("acceptedAt").asText()));
    }
}
