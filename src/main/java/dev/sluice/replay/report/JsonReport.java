package dev.sluice.replay.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.core.Labels;
import dev.sluice.json.Json;
import dev.sluice.replay.Change;
import dev.sluice.replay.ReplaySummary;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;

/** One JSON object: every change, and then the totals. */
public final class JsonReport implements Report {
    private static final int VERSION = 1;

    private final JsonGenerator json;

    public JsonReport(Writer out) throws IOException {
        this.json = Json.generator(out).useDefaultPrettyPrinter();
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        json.writeArrayFieldStart("changes");
    }

    @Override
    public void change(Change change) throws IOException {
        Labels labels = change.after().labels();
        json.writeStartObject();
        json.writeStringField("place", change.place());
        Json.writeIfPresent(json, "time", change.time());
        Json.writeIfPresent(json, "id", labels.id());
        Json.writeIfPresent(json, "chain", labels.chain());
        Json.writeIfPresent(json, "network", labels.network());
        Json.writeIfPresent(json, "relay", labels.relay());
        Json.writeIfPresent(json, "txId", change.txId());
        json.writeStringField("before", Change.outcome(change.before()));
        json.writeStringField("after", Change.outcome(change.after()));
        json.writeStringField("message", change.message());
        json.writeEndObject();
    }

    @Override
    public void finish(ReplaySummary summary) throws IOException {
        json.writeEndArray();
        json.writeNumberField("read", summary.read());
        json.writeNumberField("judged", summary.validated());
        json.writeNumberField("changed", summary.changed());
        json.writeNumberField("withoutRecordedVerdict", summary.unrecorded());
        json.writeStringField("policy", summary.policy());
        json.writeFieldName("policiesBefore");
        json.writeArray(summary.policiesBefore().toArray(String[]::new), 0, summary.policiesBefore().size());
        list("settings", summary.settingChanges(), setting -> _ -> {
            json.writeStringField("key", setting.key());
            json.writeStringField("before", setting.before());
            json.writeStringField("after", setting.after());
        });
        list("chains", summary.chains(), this::share);
        list("relays", summary.relays(), this::share);
        list("totals", summary.totals(), total -> _ -> {
            json.writeStringField("outcome", total.outcome());
            json.writeNumberField("before", total.before());
            json.writeNumberField("after", total.after());
        });
        list("groups", summary.groups(), group -> _ -> {
            json.writeStringField("before", group.before());
            json.writeStringField("after", group.after());
            json.writeNumberField("count", group.count());
        });
        list("missing", summary.missing(), missing -> _ -> {
            json.writeNumberField("partition", missing.span().partition());
            json.writeNumberField("firstOffset", missing.span().from());
            json.writeNumberField("lastOffset", missing.span().to() - 1);
            json.writeStringField("cause", missing.cause());
        });
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private Json.Content share(ReplaySummary.Share share) {
        return _ -> {
            json.writeStringField("name", share.name());
            json.writeNumberField("changed", share.changed());
            json.writeNumberField("records", share.records());
        };
    }

    private <T> void list(String name, List<T> items, Function<T, Json.Content> fields) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            json.writeStartObject();
            fields.apply(item).writeTo(json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
