package dev.sluice.stream;

import dev.sluice.core.Bytes;
import dev.sluice.format.Answer;
import dev.sluice.format.RawRecord;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the records of the output topics, where a stranger or a later release may have left one that it can't. */
public final class Published {
    private static final Logger LOG = LoggerFactory.getLogger(Published.class);

    private Published() {}

    /** The value as {@code reader} reads it. A record that it refuses is named in the log and passed over. */
    public static <T> Optional<T> read(RawRecord record, Function<byte[], T> reader) {
        try {
            return Optional.of(reader.apply(Objects.requireNonNullElse(record.value(), Bytes.EMPTY).toArray()));
        } catch (IllegalArgumentException _) {
            LOG.warn("{} is not a record that this release can read", record.source());
            return Optional.empty();
        }
    }

    public static Optional<Answer> answer(RawRecord record) {
        return read(record, Answer::read);
    }

    public static Optional<Answer> answer(ConsumerRecord<byte[], byte[]> record) {
        return answer(KafkaRecords.raw(record));
    }
}
