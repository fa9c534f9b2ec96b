package dev.sluice.web.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.history.Culprit;
import dev.sluice.history.Kind;
import dev.sluice.history.Overview;
import dev.sluice.json.Json;
import java.io.IOException;
import java.util.Comparator;
import java.util.Map;

/** The figures of the page. Like all under {@code /dashboard}, this JSON may change in any release. */
final class OverviewJson {
    private static final int NAMES_SHOWN = 30;
    private static final int CULPRITS_SHOWN = 10;
    /** One failure in one verdict says little, so a relay with fewer verdicts ranks after the others by share. */
    private static final int LEAST_VERDICTS_RANKED = 10;

    private static final Comparator<Map.Entry<String, Overview.Share>> BY_COUNT = Comparator.<Map.Entry<String, Overview.Share>>comparingLong(
            row -> -row.getValue().rejected)
            .thenComparing(Map.Entry.comparingByKey());
    private static final Comparator<Map.Entry<String, Overview.Share>> BY_SHARE = Comparator.<Map.Entry<String, Overview.Share>, Boolean>comparing(
            row -> row.getValue().verdicts < LEAST_VERDICTS_RANKED)
            .thenComparingDouble(row -> -(double) row.getValue().rejected / (double) row.getValue().verdicts)
            .thenComparing(BY_COUNT);

    private OverviewJson() {}

    static void writeFields(JsonGenerator json, Overview overview) throws IOException {
        json.writeNumberField("start", overview.start);
        json.writeNumberField("end", overview.end);
        json.writeNumberField("step", overview.step);
        Json.writeArray(json, "points", overview.points, OverviewJson::counts);
        json.writeFieldName("total");
        counts(json, overview.total);
        json.writeNumberField("verdicts", overview.chains.values().stream().mapToLong(share -> share.verdicts).sum());
        shares(json, "chains", overview.chains, BY_COUNT);
        shares(json, "relaysByCount", overview.relays, BY_COUNT);
        shares(json, "relaysByShare", overview.relays, BY_SHARE);
        Json.writeArray(json, "culprits", overview.culprits.entrySet().stream()
                .sorted(Map.Entry.<Culprit, Long>comparingByValue().reversed()
                        .thenComparing(row -> row.getKey().name()))
                .limit(CULPRITS_SHOWN).toList(), (out, row) -> {
                    out.writeStartObject();
                    out.writeStringField("kind", row.getKey().isKey() ? "key" : "address");
                    out.writeStringField("name", row.getKey().name());
                    out.writeNumberField("rejected", row.getValue());
                    out.writeEndObject();
                });
        json.writeNumberField("figuresFromLatest", overview.figuresFromLatest);
        json.writeNumberField("culpritsFromLatest", overview.culpritsFromLatest);
    }

    private static void counts(JsonGenerator json, Overview.Counts counts) throws IOException {
        json.writeStartObject();
        for (Kind kind : Kind.values()) {
            json.writeNumberField(kind.label(), counts.of(kind));
        }
        json.writeObjectFieldStart("reasons");
        for (var reason : counts.reasons.entrySet()) {
            json.writeNumberField(reason.getKey(), reason.getValue());
        }
        json.writeEndObject();
        ifKnown(json, "lag", counts.lag);
        ifKnown(json, "p50", counts.latencies.percentile(0.5).orElse(-1));
        ifKnown(json, "p99", counts.latencies.percentile(0.99).orElse(-1));
        json.writeEndObject();
    }

    private static void ifKnown(JsonGenerator json, String name, long figure) throws IOException {
        if (figure >= 0) {
            json.writeNumberField(name, figure);
        }
    }

    private static void shares(JsonGenerator json, String name, Map<String, Overview.Share> shares,
            Comparator<Map.Entry<String, Overview.Share>> order) throws IOException {
        Json.writeArray(json, name, shares.entrySet().stream().filter(row -> row.getValue().rejected > 0).sorted(order)
                .limit(NAMES_SHOWN).toList(), (out, row) -> {
                    out.writeStartObject();
                    out.writeStringField("name", row.getKey());
                    out.writeNumberField("rejected", row.getValue().rejected);
                    out.writeNumberField("verdicts", row.getValue().verdicts);
                    out.writeEndObject();
                });
    }
}
