package dev.sluice.record.codec;

import dev.sluice.core.Bytes;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.ConflictAvro;
import dev.sluice.record.avro.SingleObject;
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

    /** Reads a verdict in either format. Throws {@link IllegalArgumentException} if the value is not one. */
    public static PublishedVerdict readVerdict(byte[] value) {
        return SingleObject.hasMarker(Bytes.wrap(value)) ? VerdictAvro.read(value) : VerdictJson.read(value);
    }

    /** Reads a conflict in either format. Throws {@link IllegalArgumentException} if the value is not one. */
    public static Conflict readConflict(byte[] value) {
        return SingleObject.hasMarker(Bytes.wrap(value)) ? ConflictAvro.read(value) : ConflictJson.read(value);
    }
}
