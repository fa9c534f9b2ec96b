package dev.sluice.cli.command;

import dev.sluice.cli.option.FileOptions;
import dev.sluice.cli.option.OrderedExecutor;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.replay.Change;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.ReplaySummary;
import dev.sluice.replay.Revalidator;
import dev.sluice.replay.report.Report;
import dev.sluice.service.Context;
import dev.sluice.spi.Policy;
import dev.sluice.terminal.ProgressBar;
import dev.sluice.terminal.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Reads past traffic on one thread, validates it on all, and reports it in order. */
final class ReplayRun {
    private static final int BATCH_RECORDS = 256;
    private static final int BATCH_BYTES = 2 << 20;

    private final Context context;
    private final Revalidator revalidator;
    private final List<Report> reports;
    private final ProgressBar progress;
    private final ReplaySummary summary;
    private long read;
    private long unrecorded;

    ReplayRun(Context context, Policy baseline, Revalidator revalidator, List<Report> reports, ProgressBar progress) {
        this.context = context;
        this.revalidator = revalidator;
        this.reports = reports;
        this.progress = progress;
        this.summary = new ReplaySummary(context.policy(), baseline);
    }

    ReplaySummary run(ReplaySource traffic, FileOptions files) throws IOException {
        progress.expect(traffic.offsets());
        try (var ordered = new OrderedExecutor<Runnable>(context.threads(), Runnable::run)) {
            for (PartitionReader track : traffic.tracks()) {
                try (track) {
                    replay(track, traffic.missing(), ordered);
                }
            }
            ordered.finish();
        }
        if (!traffic.fileNames().isEmpty()) {
            replayFiles(traffic.fileNames(), files);
        }
        summary.close(read, unrecorded, traffic.missing());
        return summary;
    }

    private void replay(PartitionReader track, List<MissingRange> missing, OrderedExecutor<Runnable> ordered)
            throws IOException {
        Revalidator.Repeats repeats = revalidator.repeats();
        long passed = track.span().from();
        for (RecordWithVerdict next = track.next(); next != null;) {
            List<RecordWithVerdict> batch = new ArrayList<>();
            BitSet afterGaps = new BitSet();
            long bytes = 0;
            long from = passed;
            for (; next != null && batch.size() < BATCH_RECORDS && bytes < BATCH_BYTES; next = track.next()) {
                long offset = next.raw().source().offset();
                afterGaps.set(batch.size(),
                        offset > passed && isMissing(track.span().between(passed, offset), missing));
                passed = offset + 1;
                batch.add(next);
                bytes += next.raw().size();
                unrecorded += next.answer() == null ? 1 : 0;
            }
            read += batch.size();
            long offsets = passed - from;
            ordered.submit(bytes, () -> {
                List<Revalidator.Fresh> fresh = revalidator.validate(batch);
                return () -> {
                    for (int i = 0; i < fresh.size(); i++) {
                        if (afterGaps.get(i)) {
                            repeats.noteGap();
                        }
                        report(repeats.settle(fresh.get(i)));
                    }
                    progress.advance(fresh.size(), offsets);
                };
            });
        }
    }

    /** Offsets are also skipped by transaction markers, and by records outside the range. */
    private static boolean isMissing(OffsetSpan skipped, List<MissingRange> missing) {
        return missing.stream().map(MissingRange::span).anyMatch(
                span -> span.partition() == skipped.partition() && span.from() < skipped.to()
                        && span.to() > skipped.from());
    }

    private void replayFiles(List<String> names, FileOptions files) throws IOException {
        var entries = new AtomicLong();
        files.process(names, context, progress, batch -> {
            entries.addAndGet(batch.size());
            return revalidator.validateEntries(batch);
        }, changes -> changes.forEach(this::report));
        read += entries.get();
        unrecorded += entries.get();
    }

    private void report(Change change) {
        summary.add(change);
        try {
            for (Report report : change.differs() ? reports : List.<Report>of()) {
                report.change(change);
            }
        } catch (IOException e) {
            throw new Terminal.ClosedException(e);
        }
    }
}
