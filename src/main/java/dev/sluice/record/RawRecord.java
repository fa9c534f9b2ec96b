package dev.sluice.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.json.Json;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record of the raw topic, byte for byte, with its place there. */
public record RawRecord(Source source, long timestamp, @Nullable Bytes key, List<Header> headers,
        @Nullable Bytes value) {
    /** The headers that say something about the submission. */
    public static final Set<String> LABELS = Set.of("id", "chain", "network", "relay");

    /** The largest submission in any form. It holds the largest transaction in hex, and fits the topics. */
    public static final int MAX_BYTES = Json.MAX_STRING_LENGTH;

    public record Header(String name, @Nullable Bytes value) {
        // What a header costs on the wire and in memory beside its text, so that many empty ones are not free.
        private static final int OVERHEAD_BYTES = 16;

        public int size() {
            return OVERHEAD_BYTES + 3 * name.length() + lengthOf(value);
        }
    }

    /** No less than the bytes that it holds. */
    public long size() {
        return sizeOf(headers) + lengthOf(key) + lengthOf(value);
    }

    public static long sizeOf(List<Header> headers) {
        long size = 0;
        for (Header header : headers) {
            size += header.size();
        }
        return size;
    }

    /** What the headers say about the submission. */
    public Labels labels() {
        return new Labels(text("id"), text("chain"), text("network"), text("relay"));
    }

    private @Nullable String text(String name) {
        for (Header header : headers.reversed()) {
            if (header.name().equals(name) && header.value() != null) {
                return new String(header.value().toArray(), UTF_8);
            }
        }
        return null;
    }

    private static int lengthOf(@Nullable Bytes bytes) {
        return bytes == null ? 0 : bytes.length();
    }
}
