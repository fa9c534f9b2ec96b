package dev.sluice.record.codec;

import dev.sluice.core.Bytes;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.ConflictAvro;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.record.avro.VerdictAvro;
import dev.sluice.record.json.ConflictJson;
import dev.sluice.record.json.VerdictJson;
import java.util.Locale;
/** How verdicts and conflicts are written. */
public enum OutputFormat {
    AVRO, JSON,
    /** Written as {@link #AVRO}. The pipeline's producer then swaps the header for the registry's prefix. */
    AVRO_REGISTRY;

    /** Its name in the settings. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public byte[] write(PublishedVerdict verdict) {
        return this == JSON ? VerdictJson.write(verdict) : VerdictAvro.write(verdict);
    }

    public byte[] write(Conflict conflict) {
        return this == JSON ? ConflictJson.write(conflict) : ConflictAvro.write(conflict);
    }

    /** Reads a verdict in any format. Throws {@link IllegalArgumentException} if the value is not one. */
    public static PublishedVerdict readVerdict(byte[] value) {
        return isAvro(Bytes.wrap(value)) ? VerdictAvro.read(value) : VerdictJson.read(value);
    }

    /** Reads a conflict in any format. Throws {@link IllegalArgumentException} if the value is not one. */
    public static Conflict readConflict(byte[] value) {
        return isAvro(Bytes.wrap(value)) ? ConflictAvro.read(value) : ConflictJson.read(value);
    }

    private static boolean isAvro(Bytes value) {
        return SingleObject.hasMarker(value) || SingleObject.hasRegistryPrefix(value);
    }
}
