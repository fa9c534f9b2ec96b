package dev.sluice.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.StreamSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.record.Claimant;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.avro.ClaimsBatch;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.validation.ValidatedRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Gathers one partition's records into batches, and forwards one verdict for each, in their order. */
final class ValidationProcessor implements Processor<byte[], byte[], byte[], RoutedRecord> {
    private static final byte[] NOTHING = {};

    private final Settings settings;
    private final TopologyNames names;
    private final ValidationContext judging;
    private final OutputFormat format;
    private final Duration linger;
    private final long allowanceNanos;
    private final boolean seeksRepeats;
    private final boolean seeksConflicts;

    private ProcessorContext<byte[], RoutedRecord> context;
    private CommitTimeBudget pace;
    private PendingBatch pending;
    private StoredWindow repeats;
    // Set only while records wait: Streams commits after every punctuation, so a steady one would never let it idle.
    private @Nullable Cancellable timer;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    ValidationProcessor(Settings settings, TopologyNames names, ValidationContext judging) {
        this.settings = settings;
        this.names = names;
        this.judging = judging;
        this.format = settings.get(StreamSettings.OUTPUT_FORMAT);
        this.linger = settings.get(StreamSettings.BATCH_LINGER);
        this.allowanceNanos = TimeUnit.NANOSECONDS.convert(settings.get(StreamSettings.BATCH_TIME));
        this.seeksRepeats = settings.get(StreamSettings.REPEATS_WINDOW).isPositive();
        this.seeksConflicts = settings.get(StreamSettings.CONFLICTS_WINDOW).isPositive();
    }

    /** Runs again on the same object after an aborted transaction, so it must keep nothing from before. */
    @Override
    public void init(ProcessorContext<byte[], RoutedRecord> newContext) {
        close();
        context = newContext;
        pending = new PendingBatch(settings, names, context);
        repeats = new StoredWindow(StoredWindow.REPEATS, settings, names, context);
        pace = CommitTimeBudget.ofThisThread();
        pace.join(pending);
        if (!pending.isEmpty()) {
            startTimer();
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        pending.add(RecordTruncator.trim(KafkaRecords.raw(new Source(place.topic(), place.partition(), place.offset()),
                record.timestamp(), record.key(), record.headers(), record.value())));
        while (pending.isFull() && hasTime()) {
            judgeOldest();
        }
        if (!pending.isEmpty()) {
            pending.storeLast();
            startTimer();
        }
    }

    private void lingerOver() {
        if (!hasTime()) {
            pace.awaitCommit(pending);
        }
        while (!pending.isEmpty() && hasTime()) {
            judgeOldest();
        }
    }

    private boolean hasTime() {
        return pace.spentNanos() < allowanceNanos;
    }

    private void judgeOldest() {
        long start = System.nanoTime();
        long nanosLeft = allowanceNanos - pace.spentNanos();
        // Sluice's own clock, never a record's: a sender's timestamp must not age what others sent.
        long now = context.currentSystemTimeMs();
        List<RawRecord> batch = pending.oldest();
        List<ValidatedRecord> rulings = judging.validator().validateStream(batch, judging::read,
                seeksRepeats ? fingerprint -> repeats.recall().holds(fingerprint, now) : null,
                () -> System.nanoTime() - start > nanosLeft);
        pending.removeOldest(rulings.size());
        if (pending.isEmpty()) {
            stopTimer();
        }

        List<PublishedVerdict> answers = new ArrayList<>(rulings.size());
        for (int i = 0; i < rulings.size(); i++) {
            answers.add(forward(batch.get(i), rulings.get(i), Instant.ofEpochMilli(now)));
        }
        remember(rulings, now);
        judging.observer().accept(answers);
        pace.spend(System.nanoTime() - start);
    }

    private PublishedVerdict forward(RawRecord raw, ValidatedRecord ruling, Instant judgedAt) {
        Verdict verdict = ruling.verdict();
        var answer = new PublishedVerdict(verdict, raw.source(), Instant.ofEpochMilli(raw.timestamp()), judgedAt,
                ruling.acceptance() == null ? null : ruling.acceptance().submission().tx());
        var value = new RoutedRecord(verdict.isAccepted() ? Topic.ACCEPTED : Topic.REJECTED, raw.source().partition(),
                format.write(answer));
        context.forward(new Record<>(KafkaRecords.verdictKey(raw, verdict), value, raw.timestamp(),
                KafkaRecords.verdictHeaders(raw, verdict)));
        return answer;
    }

    private void remember(List<ValidatedRecord> rulings, long now) {
        List<Claimant> claimants = new ArrayList<>();
        for (ValidatedRecord ruling : rulings) {
            ValidatedRecord.Acceptance accepted = ruling.acceptance();
            if (accepted != null) {
                if (accepted.fingerprint() != null) {
                    repeats.recall().add(accepted.fingerprint(), NOTHING, now);
                }
                claimants.add(new Claimant(accepted.submission().chain(), accepted.submission().network(),
                        Objects.requireNonNull(ruling.verdict().txId()), accepted.claims()));
            }
        }
        repeats.save(now);
        if (seeksConflicts) {
            // A repartition drops a record that has no key.
            ClaimsBatch.of(Instant.ofEpochMilli(now), claimants).forEach(claims -> context
                    .forward(new Record<>(NOTHING, new RoutedRecord(Topic.CONFLICTS, 0, claims.write()), now)));
        }
    }

    private void startTimer() {
        if (timer == null) {
            timer = context.schedule(linger, PunctuationType.WALL_CLOCK_TIME, _ -> lingerOver());
        }
    }

    private void stopTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }

    @Override
    public void close() {
        stopTimer();
        if (pace != null) {
            pace.leave(pending);
        }
    }
}
