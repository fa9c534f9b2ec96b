package dev.sluice.replay.archive;

import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.Source;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.replay.OffsetSpan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Writes archives without a broker. */
public final class Parts {
    private Parts() {}

    /** One part with the records, which are of one partition and in order. */
    public static void write(Path folder, OffsetSpan span, Stream<RecordWithVerdict> records) throws IOException {
        try (var part = new Part.Writer(Files.createDirectories(folder), "sluice.raw", span)) {
            for (var each = records.iterator(); each.hasNext();) {
                part.add(each.next());
            }
            part.finish(span.to());
        }
    }

    /** A record whose timestamp is also the time of its verdict. */
    public static RecordWithVerdict recorded(int partition, long offset, long time, Submission submission,
            Verdict verdict) {
        var source = new Source("sluice.raw", partition, offset);
        Instant instant = Instant.ofEpochMilli(time);
        return new RecordWithVerdict(
                new RawRecord(source, time, null, List.of(), Bytes.wrap(SubmissionAvro.write(submission))),
                new PublishedVerdict(verdict, source, instant, instant, null));
    }
}
