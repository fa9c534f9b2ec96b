package dev.sluice.record;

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
public record PublishedVerdict(Verdict verdict, @Nullable Source source, @Nullable Instant receivedAt,
        @Nullable Instant judgedAt, @Nullable Bytes tx) {
    /** A verdict that did not come through the pipeline. */
    public static PublishedVerdict of(Verdict verdict) {
        return new PublishedVerdict(verdict, null, null, null, null);
    }

    public PublishedVerdict withoutTx() {
        return new PublishedVerdict(verdict, source, receivedAt, judgedAt, null);
    }

}
