package dev.sluice.format;

import dev.sluice.avro.stored.ArchivedRecord;
import dev.sluice.core.Bytes;
import java.util.Objects;

import java.util.zip.CRC32C;

/** A record of an archive. */
public final class RecordedAvro {
    static {
        SingleObject.trustGeneratedClasses();
    }

    private RecordedAvro() {}

    public static ArchivedRecord blank() {
        return new ArchivedRecord();
    }

    public static ArchivedRecord write(Recorded recorded) {
        return new ArchivedRecord(RawRecordAvro.toRecord(recorded.raw()),
                recorded.answer() == null ? null : AnswerAvro.toRecord(recorded.answer().withoutTx()),
                checksum(recorded.raw()));
    }

    /** Throws {@link IllegalArgumentException} if the record is damaged. */
    public static Recorded read(ArchivedRecord archived) {
        RawRecord raw = RawRecordAvro.of(archived.getRaw());
        if (checksum(raw) != archived.getChecksum()) {
            throw new IllegalArgumentException("a record does not match its checksum");
        }
        return new Recorded(raw, archived.getVerdict() == null ? null : AnswerAvro.of(archived.getVerdict()));
    }

    private static int checksum(RawRecord raw) {
        var crc = new CRC32C();
        Objects.requireNonNullElse(raw.value(), Bytes.EMPTY).writeTo(crc::update);
        return (int) crc.getValue();
    }
}
