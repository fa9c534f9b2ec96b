package dev.sluice.record.avro;

import dev.sluice.avro.stored.HeaderRecord;
import dev.sluice.avro.stored.StoredRawRecord;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import java.util.List;

/** The stored form of a raw record. */
public final class RawRecordAvro {
    private static final SingleObject<StoredRawRecord> FORM = new SingleObject<>(StoredRawRecord::new);

    private RawRecordAvro() {}

    public static byte[] write(RawRecord raw) {
        AvroWriter out = FORM.writer();
        return out.text(raw.source().topic()).number(raw.source().partition()).number(raw.source().offset())
                .number(raw.timestamp())
                .optionalBytes(raw.key())
                .array(raw.headers(), header -> out.text(header.name()).optionalBytes(header.value()))
                .endWith(raw.value());
    }

    static StoredRawRecord toRecord(RawRecord raw) {
        List<HeaderRecord> headers = raw.headers().stream()
                .map(header -> new HeaderRecord(header.name(), SingleObject.optionalBuffer(header.value())))
                .toList();
        Source source = raw.source();
        return new StoredRawRecord(source.topic(), source.partition(), source.offset(), raw.timestamp(),
                SingleObject.optionalBuffer(raw.key()), headers, SingleObject.optionalBuffer(raw.value()));
    }

    public static RawRecord read(byte[] value) {
        return of(FORM.decode(value));
    }

    static RawRecord of(StoredRawRecord stored) {
        List<RawRecord.Header> headers = stored.getHeaders().stream()
                .map(header -> new RawRecord.Header(header.getName(), SingleObject.optionalBytes(header.getValue())))
                .toList();
        return new RawRecord(new Source(stored.getTopic(), stored.getPartition(), stored.getOffset()),
                stored.getTimestamp(), SingleObject.optionalBytes(stored.getKey()), headers,
                SingleObject.optionalBytes(stored.getValue()));
    }
}
