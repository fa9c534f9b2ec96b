package dev.sluice.web.dashboard;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A verdict that the dashboard holds: what lists and searches need, and the whole of it, encoded. */
record CachedVerdict(Instant judgedAt, Source source, Labels labels, @Nullable String txId,
        @Nullable Rejection rejection,
        Bytes encoded) {
    static final Comparator<CachedVerdict> OLDEST_FIRST = Comparator.comparing(CachedVerdict::judgedAt)
            .thenComparingInt(kept -> kept.source().partition())
            .thenComparingLong(kept -> kept.source().offset());

    static CachedVerdict of(PublishedVerdict answer, Instant judgedAt, Source source) {
        Verdict verdict = answer.verdict();
        return new CachedVerdict(judgedAt, source, verdict.labels(), verdict.txId(), verdict.rejection(),
                Bytes.wrap(OutputFormat.AVRO.write(answer.withoutTx())));
    }

    /** Names it in a link. */
    String place() {
        return source.partition() + "-" + source.offset();
    }

    PublishedVerdict answer() {
        return OutputFormat.readVerdict(encoded.toArray());
    }

    /** The fields repeat less than the encoded form holds, and their objects take the rest. */
    int heapBytes() {
        return 2 * encoded.length() + 400;
    }
}
