package dev.sluice.record.codec;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Unreadable;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RefusalHeader;
import dev.sluice.record.Submissions;
import dev.sluice.record.Unresolved;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.json.SubmissionJson;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the three forms of a value on the raw topic apart: Avro, JSON, and a bare transaction. */
public final class RawValues {

    private static final int BYTES_SNIFFED = 16;
    private static final Bytes BYTE_ORDER_MARK = Bytes.fromHex("efbbbf");

    private RawValues() {}

    public static Received read(RawRecord record) {
        Optional<Rejection> dropped = record.value() == null
                ? Unresolved.of(record).flatMap(Unresolved::rejection)
                : Optional.empty();
        if (dropped.isPresent()) {
            return new Unreadable(record.labels(), dropped.get());
        }

        Received received = read(record.value(), record.labels());
        Rejection refusal = RefusalHeader.of(record);
        return refusal == null ? received : new Unreadable(received.labels(), refusal);
    }

    /** Never throws. {@code headers} label a bare transaction, and fill in what the other forms leave out. */
    public static Received read(@Nullable Bytes value, Labels headers) {
        if (value == null || value.isEmpty()) {
            return Unreadable.malformed(headers, "the record has no value");
        }
        if (value.length() > RawRecord.MAX_BYTES) {
            return tooLarge(headers);
        }
        if (SubmissionAvro.FORM.opens(value)) {
            return SubmissionAvro.read(value, headers);
        }
        if (opensAsJson(value)) {
            return SubmissionJson.read(value, headers);
        }
        if (headers.chain() != null) {
            return Submissions.of(Labels.NONE, headers, value, List.of());
        }
        if (SingleObject.hasMarker(value)) {
            return Unreadable.malformed(headers, "the value is Avro with an unknown schema, of fingerprint "
                    + SingleObject.fingerprint(value) + "; submissions have " + SubmissionAvro.FORM.fingerprint());
        }
        return Unreadable.malformed(headers,
                "the value is neither a JSON object nor single-object Avro, and a bare transaction needs a chain header"
                        + (SingleObject.hasRegistryPrefix(value)
                                ? "; Confluent's wire format needs schema-registry.url"
                                : ""));
    }

    public static Unreadable tooLarge(Labels labels) {
        return new Unreadable(labels, Rejection.of(Reason.LIMIT_EXCEEDED,
                "the submission has more than " + RawRecord.MAX_BYTES + " bytes"));
    }

    /** A bare transaction may open with a brace too, as CKB's opens with its size; control bytes then follow. */
    public static boolean opensAsJson(Bytes value) {
        int start = value.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0;
        while (start < value.length() && isWhitespace(value.at(start))) {
            start++;
        }
        if (start == value.length() || value.at(start) != '{') {
            return false;
        }
        for (int i = start; i < Math.min(value.length(), start + BYTES_SNIFFED); i++) {
            if (value.at(i) < ' ' && !isWhitespace(value.at(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isWhitespace(int character) {
        return character == ' ' || character == '\t' || character == '\r' || character == '\n';
    }
}
