package dev.sluice.kafka;

import dev.sluice.core.Bytes;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.OutputFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the records of the output topics, where a stranger or a later release may have left one that it can't. */
public final class VerdictDecoder {
    private static final Logger LOG = LoggerFactory.getLogger(VerdictDecoder.class);

    private VerdictDecoder() {}

    /** The value as {@code reader} reads it. A record that it refuses is named in the log and passed over. */
    public static <T> Optional<T> read(RawRecord record, Function<byte[], T> reader) {
        try {
            return Optional.of(reader.apply(Objects.requireNonNullElse(record.value(), Bytes.EMPTY).toArray()));
        } catch (IllegalArgumentException _) {
            LOG.warn("{} is not a record that this release can read", record.source());
            return Optional.empty();
        }
    }

    public static Optional<PublishedVerdict> answer(RawRecord record) {
        return read(record, OutputFormat::readVerdict);
    }

    public static Optional<PublishedVerdict> answer(ConsumerRecord<byte[], byte[]> record) {
        return answer(KafkaRecords.raw(record));
    }
}
