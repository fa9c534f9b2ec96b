package dev.sluice.record.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.diagnosis.Repair;
import dev.sluice.json.Json;
import dev.sluice.record.PublishedVerdict;
import java.io.IOException;
import java.util.List;

/** The result of a repair as JSON. If the transaction is accepted, the object is also a submission. */
public final class RepairJson {
    private RepairJson() {}

    public static void write(JsonGenerator json, Repair repair) throws IOException {
        json.writeStartObject();
        switch (repair) {
            case Repair.Accepted accepted -> {
                json.writeStringField("result", accepted.changes().isEmpty() ? "unchanged" : "repaired");
                SubmissionJson.writeFields(json, accepted.submission());
                writeList(json, "changes", accepted.changes());
                Json.writeIfPresent(json, "previousTxId", accepted.previousTxId());
            }
            case Repair.Rejected rejected -> {
                json.writeStringField("result", "unrepaired");
                Json.writeIfPresent(json, "id", rejected.verdict().labels().id());
                writeList(json, "needs", rejected.needs());
            }
        }
        json.writeFieldName("verdict");
        VerdictJson.write(json, PublishedVerdict.of(repair.verdict()), repair.explanation());
        json.writeEndObject();
    }

    private static void writeList(JsonGenerator json, String name, List<String> lines) throws IOException {
        json.writeFieldName(name);
        json.writeArray(lines.toArray(String[]::new), 0, lines.size());
    }
}
