package dev.sluice.record.codec;

import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.ConflictAvro;
import dev.sluice.record.avro.VerdictAvro;
import dev.sluice.record.json.ConflictJson;
import dev.sluice.record.json.VerdictJson;

/** How verdicts and conflicts are written. */
public enum OutputFormat {
    AVRO, JSON;

    public byte[] write(PublishedVerdict answer) {
        return this == AVRO ? VerdictAvro.write(answer) : VerdictJson.write(answer);
    }

    public byte[] write(Conflict conflict) {
        return this == AVRO ? ConflictAvro.write(conflict) : ConflictJson.write(conflict);
    }
}
