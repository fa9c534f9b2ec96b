package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Unresolved;
import dev.sluice.record.avro.SubmissionAvro;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Makes the raw record of an inbox record. */
final class InboxRecords {
    private static final int LABEL_CHARS = 300;
    /** No less than Avro adds to the bytes of one spent output. */
    private static final int OUTPUT_OVERHEAD = 24;
    /** Keeps room for the cause, so that truncating the raw record cannot change the labels that were read here. */
    private static final RawRecord.Header ROOM_FOR_CAUSE = new RawRecord.Header(Unresolved.HEADER,
            Bytes.wrap(new byte[32]));

    private InboxRecords() {}

    /** The record with its position in a header, and without the headers that only Sluice may set. */
    static RawRecord admit(RawRecord given) {
        List<RawRecord.Header> headers = new ArrayList<>(
                List.of(ROOM_FOR_CAUSE, header(InboxTopic.POSITION_HEADER, given.source().toString())));
        given.headers().stream().filter(
                each -> !each.name().equals(Unresolved.HEADER) && !each.name().equals(InboxTopic.POSITION_HEADER))
                .forEach(headers::add);
        return RecordTruncator
                .trim(new RawRecord(given.source(), given.timestamp(), given.key(), headers, given.value()));
    }

    /** The wait that the sender asked for, in milliseconds. */
    static OptionalLong requestedWait(RawRecord record) {
        return record.headers().stream().filter(each -> each.name().equals(InboxTopic.WAIT_HEADER))
                .map(each -> new String(Objects.requireNonNullElse(each.value(), Bytes.EMPTY).toArray(), UTF_8))
                .filter(text -> text.matches("\\d{1,12}")).mapToLong(Long::parseLong).findFirst();
    }

    /** The value to write. Null if it is too large, which is found out before any memory is spent on it. */
    static @Nullable Bytes encode(Submission submission, int largestValue) {
        long size = submission.tx().length();
        for (SpentOutput output : submission.spent()) {
            size += OUTPUT_OVERHEAD + output.output().length() + output.data().length();
        }
        return size > largestValue ? null : Bytes.wrap(SubmissionAvro.write(submission));
    }

    /** Without a key of its own a record is keyed by its txId, so that its duplicates meet it in one partition. */
    static Record<byte[], byte[]> raw(RawRecord record, @Nullable String txId, @Nullable Bytes value,
            List<RawRecord.Header> notes) {
        var headers = new RecordHeaders();
        Stream.concat(record.headers().stream().filter(each -> !each.equals(ROOM_FOR_CAUSE)), notes.stream())
                .forEach(each -> headers.add(each.name(), KafkaRecords.array(each.value())));
        byte[] key = record.key() == null && txId != null ? txId.getBytes(UTF_8) : KafkaRecords.array(record.key());
        return new Record<>(key, KafkaRecords.array(value), record.timestamp(), headers);
    }

    /** For a record whose value is left out: its verdict can then echo the labels only from headers. */
    static List<RawRecord.Header> withoutValue(Labels labels, Unresolved cause) {
        List<RawRecord.Header> notes = new ArrayList<>(List.of(cause.header()));
        BiConsumer<String, @Nullable String> add = (name, text) -> {
            if (text != null) {
                notes.add(header(name, text.substring(0, Math.min(LABEL_CHARS, text.length()))));
            }
        };
        add.accept("id", labels.id());
        add.accept("chain", labels.chain());
        add.accept("network", labels.network());
        add.accept("relay", labels.relay());
        return notes;
    }

    private static RawRecord.Header header(String name, String text) {
        return new RawRecord.Header(name, Bytes.wrap(text.getBytes(UTF_8)));
    }
}
