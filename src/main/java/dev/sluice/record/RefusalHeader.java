package dev.sluice.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import java.util.List;
import org.jspecify.annotations.Nullable;
/**
 * The header that marks a record as refused while it was fetched, before it could be stored or read. It travels with
 * the record, so an archive replays to the same verdict. A sender who sets it only rejects that one record.
 */
public final class RefusalHeader {
    public static final String NAME = "sluice-refusal";
    private static final List<Reason> REASONS = List.of(Reason.LIMIT_EXCEEDED, Reason.MALFORMED_RECORD);
    private static final int MAX_BYTES = 400;

    private RefusalHeader() {}

    public static byte[] value(Rejection rejection) {
        return (rejection.reason() + " " + rejection.message()).getBytes(UTF_8);
    }

    /** Null for a record that was not refused. */
    public static @Nullable Rejection of(RawRecord record) {
        for (RawRecord.Header header : record.headers()) {
            Bytes value = header.value();
            if (value != null && header.name().equals(NAME)) {
                String text = new String(value.slice(0, Math.min(MAX_BYTES, value.length())).toArray(), UTF_8);
                for (Reason reason : REASONS) {
                    if (text.startsWith(reason + " ")) {
                        return Rejection.of(reason, text.substring(reason.name().length() + 1));
                    }
                }
            }
        }
        return null;
    }
}
