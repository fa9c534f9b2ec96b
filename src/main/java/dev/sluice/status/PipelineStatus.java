package dev.sluice.status;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.json.Json;
import dev.sluice.kafka.Topic;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether the pipeline is working, with the evidence.
 *
 * @param summary one sentence for the operator
 * @param waiting for each input topic that exists, the records beyond the pipeline's last commit
 */
public record PipelineStatus(State state, String summary, List<Instance> instances, Map<Topic, Long> waiting) {
    public enum State {
        /** An instance runs, and no record is stuck. */
        LIVE,
        /** An instance is in the group, but records wait on a partition whose commit does not move. */
        STALLED,
        NO_INSTANCES,
        /** Kafka does not answer, or denies the questions. */
        UNKNOWN;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A process of the pipeline, with the raw partitions that it has. */
    public record Instance(String id, String host, List<Integer> partitions) {}

    public static PipelineStatus unknown(@Nullable String cause) {
        return new PipelineStatus(State.UNKNOWN, "Can't tell: " + cause + ".", List.of(), Map.of());
    }

    /** Writes the fields of an object that the caller has opened. */
    public void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("state", state.label());
        json.writeStringField("summary", summary);
        Json.writeArray(json, "instances", instances, (out, instance) -> {
            out.writeStartObject();
            out.writeStringField("id", instance.id());
            out.writeStringField("host", instance.host());
            Json.writeArray(out, "partitions", instance.partitions(), JsonGenerator::writeNumber);
            out.writeEndObject();
        });
        json.writeObjectFieldStart("lag");
        for (var topic : waiting.entrySet()) {
            json.writeNumberField(topic.getKey().label(), topic.getValue());
        }
        json.writeEndObject();
    }
}
