package dev.sluice.record.registry;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RefusalHeader;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.RawValues;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A submission in Confluent's wire format: an Avro datum, and the id of its schema in a prefix or a header. */
public record FramedSubmission(SchemaId id, Bytes datum) {
    /**
     * Null for a record in any other form. A {@code chain} header always marks a bare transaction, because a mainnet
     * Stacks transaction opens just like the frame of schema 1.
     */
    public static @Nullable FramedSubmission of(RawRecord record) {
        Bytes value = record.value();
        if (value == null || value.isEmpty() || value.length() > RawRecord.MAX_BYTES
                || SingleObject.hasMarker(value) || RawValues.opensAsJson(value) || record.labels().chain() != null
                || RefusalHeader.of(record) != null) {
            return null;
        }
        // The header wins, as in Confluent's deserializers: a datum that opens with nulls looks like a prefix.
        for (RawRecord.Header header : record.headers().reversed()) {
            if (header.name().equals(SchemaId.VALUE_HEADER) && header.value() != null) {
                SchemaId named = SchemaId.ofHeader(header.value());
                if (named != null) {
                    return new FramedSubmission(named, value);
                }
            }
        }
        SchemaId prefix = SchemaId.ofPrefix(value);
        return prefix == null ? null : new FramedSubmission(prefix, value.slice(SingleObject.REGISTRY_PREFIX_BYTES));
    }

    /** The record in single-object encoding, which needs no registry; or as it was, with a {@link RefusalHeader}. */
    public RawRecord convert(RawRecord record, WriterSchema writer) {
        List<RawRecord.Header> headers = new ArrayList<>(record.headers());
        Bytes value = record.value();
        try {
            value = Bytes.wrap(switch (writer) {
                case WriterSchema.Known known -> known.isOwn()
                        ? SubmissionAvro.FORM.withHeader(datum)
                        : ForeignSubmissions.convert(known.schema(), datum);
                case WriterSchema.Unusable(String cause) -> throw new RejectedException(Reason.MALFORMED_RECORD,
                        "the value names schema " + id + ", which " + cause);
            });
            headers.removeIf(header -> header.name().equals(SchemaId.VALUE_HEADER));
        } catch (RejectedException e) {
            headers.addFirst(new RawRecord.Header(RefusalHeader.NAME, Bytes.wrap(RefusalHeader.value(e.rejection()))));
        }
        return new RawRecord(record.source(), record.timestamp(), record.key(), headers, value);
    }
}
