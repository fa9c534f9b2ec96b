package dev.sluice.pipeline;

import dev.sluice.core.Bytes;
import dev.sluice.record.RawRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts a raw record to what its verdict needs, so that it fits the store of pending records and its verdict a topic. */
final class RecordTruncator {
    static final int HEADER_BYTES = 64 << 10;
    private static final int KEY_BYTES = 1 << 10;
    /** More than a verdict shows of any label. */
    private static final int LABEL_BYTES = 2 << 10;

    private RecordTruncator() {}

    static RawRecord trim(RawRecord raw) {
        Bytes key = raw.key() == null || raw.key().length() > KEY_BYTES ? null : raw.key();
        // One byte too many is enough to be refused for.
        return new RawRecord(raw.source(), raw.timestamp(), key, trim(raw.headers()),
                first(RawRecord.MAX_BYTES + 1, raw.value()));
    }

    /** Those that label the submission always stay, and the others as far as they fit. */
    private static List<RawRecord.Header> trim(List<RawRecord.Header> headers) {
        if (RawRecord.sizeOf(headers) <= HEADER_BYTES) {
            return headers;
        }
        List<RawRecord.Header> kept = new ArrayList<>();
        Map<String, RawRecord.Header> labels = new LinkedHashMap<>();
        int room = HEADER_BYTES - RawRecord.LABELS.size() * 2 * LABEL_BYTES;
        for (RawRecord.Header header : headers) {
            if (RawRecord.LABELS.contains(header.name()) && header.value() != null) {
                labels.put(header.name(), new RawRecord.Header(header.name(), first(LABEL_BYTES, header.value())));
            } else if (header.size() <= room) {
                room -= header.size();
                kept.add(header);
            }
        }
        kept.addAll(labels.values());
        return kept;
    }

    private static @Nullable Bytes first(int most, @Nullable Bytes bytes) {
        return bytes == null || bytes.length() <= most ? bytes : bytes.slice(0, most);
    }
}
