package dev.sluice.replay;

import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Verdict;
import dev.sluice.dedup.DuplicateFilter;
import dev.sluice.dedup.FingerprintWindow;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.codec.RawValues;
import dev.sluice.record.files.FileEntry;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatedRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Validates past records again. Batches may be validated concurrently, but must then be settled in order. */
public final class Revalidator {

    /** A new verdict, before the check for duplicates. {@code before} is the baseline's if none was recorded. */
    public record Fresh(String place, @Nullable Instant time, long judgedAt, Verdict before, boolean wasRecorded,
            ValidatedRecord now) {}

    private final BatchValidator validator;
    private final BatchValidator baseline;
    private final FingerprintWindow.Bounds bounds;

    /** {@code baseline} may be the validator itself. */
    public Revalidator(BatchValidator validator, BatchValidator baseline, FingerprintWindow.Bounds bounds) {
        this.validator = validator;
        this.baseline = baseline;
        this.bounds = bounds;
    }

    /** Files have no timestamps, so their entries are never marked as duplicates. */
    public List<Change> validateEntries(List<FileEntry> entries) {
        List<Received> read = entries.stream().map(FileEntry::read).toList();
        List<Verdict> now = validator.validate(read);
        List<Verdict> before = baseline.equals(validator) ? now : baseline.validate(read);
        return IntStream.range(0, read.size())
                .mapToObj(i -> new Change(entries.get(i).place(), null, before.get(i), now.get(i)))
                .toList();
    }

    public List<Fresh> validate(List<RecordWithVerdict> batch) {
        List<Received> read = batch.stream().map(recorded -> RawValues.read(recorded.raw())).toList();
        List<ValidatedRecord> results = validator.validateWithFingerprints(read);
        List<Fresh> fresh = new ArrayList<>(batch.size());
        for (int i = 0; i < batch.size(); i++) {
            RecordWithVerdict recorded = batch.get(i);
            Verdict now = results.get(i).verdict();

            Verdict before = recorded.answer() != null
                    ? recorded.answer().verdict()
                    : baseline.equals(validator) ? now : baseline.validate(List.of(read.get(i))).getFirst();

            fresh.add(new Fresh(recorded.raw().source().toString(), Instant.ofEpochMilli(recorded.raw().timestamp()),
                    recorded.time(), before, recorded.answer() != null, results.get(i)));
        }
        return fresh;
    }

    public Repeats repeats() {
        return new Repeats();
    }

    /** Finds one partition's duplicates, using the times that the pipeline recorded. */
    public final class Repeats {
        private final DuplicateFilter filter = new DuplicateFilter(
                new FingerprintWindow(DuplicateFilter.VALUE_BYTES, bounds, (_, _) -> {}));
        private long blindUntil = Long.MIN_VALUE;
        private long lastTime;
        private boolean afterGap = true;

        private Repeats() {}

        /** Notes that records are missing before the next one. Later duplicates may have had their originals there. */
        public void noteGap() {
            afterGap = true;
        }

        public Change settle(Fresh fresh) {
            long time = fresh.judgedAt();
            if (afterGap) {
                afterGap = false;
                blindUntil = time + bounds.window().toMillis();
            }
            if (time != lastTime) {
                var _ = filter.window().save(lastTime);
                lastTime = time;
            }
            ValidatedRecord now = fresh.now();
            // Without a recorded verdict there is no recorded time, so duplicates cannot be told.
            if (now.acceptance() != null && now.acceptance().fingerprint() != null && fresh.wasRecorded()) {
                // Just after a gap the original may be missing, so a recorded DUPLICATE is kept.
                boolean wasDuplicate = Change.outcome(fresh.before()).equals(Reason.DUPLICATE.name());
                now = wasDuplicate && time < blindUntil ? now.asDuplicate() : filter.apply(now, time);
            }
            return new Change(fresh.place(), fresh.time(), fresh.before(), now.verdict());
        }
    }
}
