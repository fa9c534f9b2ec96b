package dev.sluice.format;

import dev.sluice.core.Bytes;
import dev.sluice.core.Verdict;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
/**
 * A verdict as it is published, with what the pipeline knows beside it.
 *
 * @param source the raw record that it answers
 * @param receivedAt that record's timestamp
 * @param tx the transaction as it was sent, if it is accepted
 */
public record Answer(Verdict verdict, @Nullable Source source, @Nullable Instant receivedAt,
        @Nullable Instant judgedAt, @Nullable Bytes tx) {
    /** A verdict that did not come through the pipeline. */
    public static Answer of(Verdict verdict) {
        return new Answer(verdict, null, null, null, null);
    }

    public Answer withoutTx() {
        return new Answer(verdict, source, receivedAt, judgedAt, null);
    }

    /**
     * Reads a record of the accepted or the rejected topic, in either format.
     *
     * @throws IllegalArgumentException if it is not a verdict
     */
    public static Answer read(byte[] value) {
        return SingleObject.hasMarker(Bytes.wrap(value)) ? AnswerAvro.read(value) : AnswerJson.read(value);
    }
}
