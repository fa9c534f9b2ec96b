package dev.sluice.replay.archive;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.json.Json;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.Range;
import dev.sluice.util.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a folder should hold. It is written before any part, so that a missing part can be detected. */
record Plan(String topic, String topicId, Range range, List<OffsetSpan> spans) {
    static final String FILE = "archive.json";
    private static final int VERSION = 1;

    static Optional<Plan> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            JsonNode plan = Json.tree(Files.readAllBytes(file));
            if (plan.path("version").asInt() != VERSION) {
                throw new IOException("it is not of version " + VERSION);
            }
            JsonNode range = plan.path("range");
            return Optional.of(new Plan(plan.path("topic").asText(), plan.path("topicId").asText(),
                    new Range(time(range.get("from")), time(range.get("to")), offset(range.get("fromOffset")),
                            offset(range.get("toOffset")),
                            range.path("partitions").valueStream().map(JsonNode::asInt).toList()),
                    plan.path("spans").valueStream().map(span -> new OffsetSpan(span.path("partition").asInt(),
                            span.path("from").asLong(), span.path("to").asLong())).toList()));
        } catch (IOException | DateTimeException e) {
            throw new IOException(
                    "can't read " + file + ": " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
        }
    }

    private static @Nullable Instant time(@Nullable JsonNode node) {
        return node == null ? null : Instant.parse(node.asText());
    }

    private static @Nullable Long offset(@Nullable JsonNode node) {
        return node == null ? null : node.asLong();
    }

    void write(Path folder) throws IOException {
        AtomicFiles.write(folder.resolve(FILE), Json.write(json -> write(json.useDefaultPrettyPrinter())));
    }

    private void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        json.writeStringField("topic", topic);
        json.writeStringField("topicId", topicId);
        json.writeObjectFieldStart("range");
        Json.writeIfPresent(json, "from", range.from());
        Json.writeIfPresent(json, "to", range.to());
        if (range.fromOffset() != null) {
            json.writeNumberField("fromOffset", range.fromOffset());
        }
        if (range.toOffset() != null) {
            json.writeNumberField("toOffset", range.toOffset());
        }
        json.writeFieldName("partitions");
        json.writeArray(range.partitions().stream().mapToInt(Integer::intValue).toArray(), 0,
                range.partitions().size());
        json.writeEndObject();
        json.writeArrayFieldStart("spans");
        for (OffsetSpan span : spans) {
            json.writeStartObject();
            json.writeNumberField("partition", span.partition());
            json.writeNumberField("from", span.from());
            json.writeNumberField("to", span.to());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
