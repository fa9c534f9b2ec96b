package dev.sluice.record.avro;

import dev.sluice.avro.stored.ArchivedRecord;
import dev.sluice.core.Bytes;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import java.util.Objects;
import java.util.zip.CRC32C;

/** A record of an archive. */
public final class ArchiveAvro {
    static {
        SingleObject.trustGeneratedClasses();
    }

    private ArchiveAvro() {}

    public static ArchivedRecord blank() {
        return new ArchivedRecord();
    }

    public static ArchivedRecord write(RecordWithVerdict recorded) {
        return new ArchivedRecord(RawRecordAvro.toRecord(recorded.raw()),
                recorded.answer() == null ? null : VerdictAvro.toRecord(recorded.answer().withoutTx()),
                checksum(recorded.raw()));
    }

    /** Throws {@link IllegalArgumentException} if the record is damaged. */
    public static RecordWithVerdict read(ArchivedRecord archived) {
        RawRecord raw = RawRecordAvro.of(archived.getRaw());
        if (checksum(raw) != archived.getChecksum()) {
            throw new IllegalArgumentException("a record does not match its checksum");
        }
        return new RecordWithVerdict(raw, archived.getVerdict() == null ? null : VerdictAvro.of(archived.getVerdict()));
    }

    private static int checksum(RawRecord raw) {
        var crc = new CRC32C();
        Objects.requireNonNullElse(raw.value(), Bytes.EMPTY).writeTo(crc::update);
        return (int) crc.getValue();
    }
}
