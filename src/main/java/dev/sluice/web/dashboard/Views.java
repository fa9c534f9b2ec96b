package dev.sluice.web.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.core.Reason;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The JSON that the page reads. It is the page's own, and may change in any release. */
final class Views {
    private static final int NAMES_SHOWN = 30;

    private Views() {}

    static void span(JsonGenerator json, Timeline.Span span) throws IOException {
        json.writeNumberField("start", span.start());
        json.writeNumberField("step", span.step());
        json.writeArrayFieldStart("points");
        for (Counts point : span.points()) {
            figures(json, point);
        }
        json.writeEndArray();
        json.writeFieldName("total");
        figures(json, span.total());
        breakdown(json, "reason", span.total().reasons);
        breakdown(json, "chain", span.total().chains);
        breakdown(json, "relay", span.total().relays);
    }

    private static void figures(JsonGenerator json, Counts counts) throws IOException {
        json.writeStartObject();
        json.writeNumberField("accepted", counts.accepted);
        json.writeNumberField("rejected", counts.rejected);
        json.writeNumberField("repeats", counts.repeats);
        json.writeNumberField("conflicts", counts.conflicts);
        ifKnown(json, "lag", counts.lag);
        ifKnown(json, "p50", counts.latency(0.5));
        ifKnown(json, "p99", counts.latency(0.99));
        json.writeEndObject();
    }

    static void ifKnown(JsonGenerator json, String name, long figure) throws IOException {
        if (figure >= 0) {
            json.writeNumberField(name, figure);
        }
    }

    /** The commonest first, and the rest as one row. */
    private static void breakdown(JsonGenerator json, String name, Map<String, Long> counts) throws IOException {
        Map<String, Long> rows = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .forEachOrdered(
                        row -> rows.merge(rows.size() < NAMES_SHOWN ? row.getKey() : Counts.OTHERS, row.getValue(),
                                Long::sum));
        json.writeArrayFieldStart(name);
        for (var row : rows.entrySet()) {
            json.writeStartObject();
            json.writeStringField("name", row.getKey());
            json.writeNumberField("count", row.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void row(JsonGenerator json, CachedVerdict kept) throws IOException {
        json.writeStartObject();
        json.writeStringField("place", kept.place());
        json.writeStringField("judgedAt", kept.judgedAt().toString());
        json.writeStringField("id", kept.labels().id());
        json.writeStringField("chain", kept.labels().chain());
        json.writeStringField("relay", kept.labels().relay());
        json.writeStringField("txId", kept.txId());
        if (kept.rejection() != null) {
            json.writeStringField("reason", kept.rejection().reason().name());
            json.writeStringField("message", kept.rejection().message());
        }
        json.writeEndObject();
    }

    static void reasons(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("reasons");
        for (Reason reason : Reason.values()) {
            json.writeObjectFieldStart(reason.name());
            json.writeStringField("category", reason.category().label());
            json.writeStringField("meaning", reason.meaning());
            json.writeStringField("remedy", reason.remedy());
            json.writeEndObject();
        }
        json.writeEndObject();
    }
}
