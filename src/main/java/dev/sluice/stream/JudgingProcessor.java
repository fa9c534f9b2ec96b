package dev.sluice.stream;

import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.core.judge.Ruling;
import dev.sluice.format.Answer;
import dev.sluice.format.Claimant;
import dev.sluice.format.ClaimsBatch;
import dev.sluice.format.OutputFormat;
import dev.sluice.format.RawRecord;
import dev.sluice.format.Source;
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
final class JudgingProcessor implements Processor<byte[], byte[], byte[], Outgoing> {
    private static final byte[] NOTHING = {};

    private final Settings settings;
    private final Names names;
    private final Judging judging;
    private final OutputFormat format;
    private final Duration linger;
    private final long allowanceNanos;
    private final boolean seeksRepeats;
    private final boolean seeksConflicts;

    private ProcessorContext<byte[], Outgoing> context;
    private Pace pace;
    private PendingBatch pending;
    private StoredRecall repeats;
    // Set only while records wait: Streams commits after every punctuation, so a steady one would never let it idle.
    private @Nullable Cancellable timer;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    JudgingProcessor(Settings settings, Names names, Judging judging) {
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
    public void init(ProcessorContext<byte[], Outgoing> newContext) {
        close();
        context = newContext;
        pending = new PendingBatch(settings, names, context);
        repeats = new StoredRecall(StoredRecall.REPEATS, settings, names, context);
        pace = Pace.ofThisThread();
        pace.join(pending);
        if (!pending.isEmpty()) {
            startTimer();
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        pending.add(Trimming.trim(KafkaRecords.raw(new Source(place.topic(), place.partition(), place.offset()),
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
        List<Ruling> rulings = judging.validator().sift(batch, judging::read,
                seeksRepeats ? fingerprint -> repeats.recall().holds(fingerprint, now) : null,
                () -> System.nanoTime() - start > nanosLeft);
        pending.removeOldest(rulings.size());
        if (pending.isEmpty()) {
            stopTimer();
        }

        List<Answer> answers = new ArrayList<>(rulings.size());
        for (int i = 0; i < rulings.size(); i++) {
            answers.add(forward(batch.get(i), rulings.get(i), Instant.ofEpochMilli(now)));
        }
        remember(rulings, now);
        judging.observer().accept(answers);
        pace.spend(System.nanoTime() - start);
    }

    private Answer forward(RawRecord raw, Ruling ruling, Instant judgedAt) {
        Verdict verdict = ruling.verdict();
        var answer = new Answer(verdict, raw.source(), Instant.ofEpochMilli(raw.timestamp()), judgedAt,
                ruling.acceptance() == null ? null : ruling.acceptance().submission().tx());
        var value = new Outgoing(verdict.isAccepted() ? Topic.ACCEPTED : Topic.REJECTED, raw.source().partition(),
                format.write(answer));
        context.forward(new Record<>(KafkaRecords.verdictKey(raw, verdict), value, raw.timestamp(),
                KafkaRecords.verdictHeaders(raw, verdict)));
        return answer;
    }

    private void remember(List<Ruling> rulings, long now) {
        List<Claimant> claimants = new ArrayList<>();
        for (Ruling ruling : rulings) {
            Ruling.Acceptance accepted = ruling.acceptance();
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
                    .forward(new Record<>(NOTHING, new Outgoing(Topic.CONFLICTS, 0, claims.write()), now)));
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
