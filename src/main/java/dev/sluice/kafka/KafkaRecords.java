package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Verdict;
import dev.sluice.record.Conflict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RefusalHeader;
import dev.sluice.record.Source;
import dev.sluice.record.registry.SchemaId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** What passes from Kafka's record to a raw record, and from that to the record of its verdict. */
public final class KafkaRecords {
    private static final String CHAIN_HEADER = "chain";
    private static final String REASON_HEADER = "reason";

    /** Sluice's own, and those that name the input's schema, which a registry's client would apply to the verdict. */
    private static final Set<String> NOT_INHERITED = Set.of(CHAIN_HEADER, REASON_HEADER, RefusalHeader.NAME,
            SchemaId.VALUE_HEADER, SchemaId.KEY_HEADER);

    private KafkaRecords() {}

    /** The names of the topics that senders write to. */
    public static Set<String> inputTopics(Settings settings) {
        return Set.of(Topic.RAW.in(settings), Topic.INBOX.in(settings));
    }

    public static RawRecord raw(Source source, long timestamp, byte @Nullable [] key, Headers headers,
            byte @Nullable [] value) {
        List<RawRecord.Header> copied = new ArrayList<>();
        for (Header header : headers) {
            copied.add(new RawRecord.Header(header.key(), wrap(header.value())));
        }
        return new RawRecord(source, timestamp, wrap(key), copied, wrap(value));
    }

    public static RawRecord raw(ConsumerRecord<byte[], byte[]> record) {
        return raw(new Source(record.topic(), record.partition(), record.offset()), record.timestamp(), record.key(),
                record.headers(), record.value());
    }

    /** The txId, or else the input's own key. */
    public static byte @Nullable [] verdictKey(RawRecord raw, Verdict verdict) {
        if (verdict.txId() != null) {
            return verdict.txId().getBytes(UTF_8);
        }
        return array(raw.key());
    }

    /** The input's headers, and then Sluice's own, which a sender can't forge. */
    public static Headers verdictHeaders(RawRecord raw, Verdict verdict) {
        var headers = new RecordHeaders();

        for (RawRecord.Header header : raw.headers()) {
            if (!NOT_INHERITED.contains(header.name())) {
                headers.add(header.name(), array(header.value()));
            }
        }
        if (verdict.labels().chain() != null) {
            headers.add(CHAIN_HEADER, verdict.labels().chain().getBytes(UTF_8));
        }
        if (verdict.rejection() != null) {
            headers.add(REASON_HEADER, verdict.rejection().reason().name().getBytes(UTF_8));
        }
        return headers;
    }

    public static Headers conflictHeaders(Conflict conflict) {
        return new RecordHeaders().add(CHAIN_HEADER, conflict.chain().getBytes(UTF_8));
    }

    public static byte @Nullable [] array(@Nullable Bytes bytes) {
        return bytes == null ? null : bytes.toArray();
    }

    private static @Nullable Bytes wrap(byte @Nullable [] bytes) {
        return bytes == null ? null : Bytes.wrap(bytes);
    }
}
