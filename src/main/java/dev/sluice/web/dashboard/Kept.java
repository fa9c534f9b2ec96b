package dev.sluice.web.dashboard;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.format.Answer;
import dev.sluice.format.OutputFormat;
import dev.sluice.format.Source;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A verdict that the dashboard holds: what lists and searches need, and the whole of it, encoded. */
record Kept(Instant judgedAt, Source source, Labels labels, @Nullable String txId, @Nullable Rejection rejection,
        Bytes encoded) {
    static final Comparator<Kept> OLDEST_FIRST = Comparator.comparing(Kept::judgedAt)
            .thenComparingInt(kept -> kept.source().partition())
            .thenComparingLong(kept -> kept.source().offset());

    static Kept of(Answer answer, Instant judgedAt, Source source) {
        Verdict verdict = answer.verdict();
        return new Kept(judgedAt, source, verdict.labels(), verdict.txId(), verdict.rejection(),
                Bytes.wrap(OutputFormat.AVRO.write(answer.withoutTx())));
    }

    /** Names it in a link. */
    String place() {
        return source.partition() + "-" + source.offset();
    }

    Answer answer() {
        return Answer.read(encoded.toArray());
    }

    /** The fields repeat less than the encoded form holds, and their objects take the rest. */
    int heapBytes() {
        return 2 * encoded.length() + 400;
    }
}
