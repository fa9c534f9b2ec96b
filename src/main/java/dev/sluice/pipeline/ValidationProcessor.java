package dev.sluice.pipeline;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.dedup.DuplicateFilter;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.node.NodeSettings;
import dev.sluice.record.Claimant;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.Unresolved;
import dev.sluice.record.avro.ClaimsBatch;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.spi.Chain;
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
    private final ValidationContext validation;
    private final OutputFormat format;
    private final Duration linger;
    private final long allowanceNanos;
    private final boolean findsDuplicates;
    private final boolean findsConflicts;

    private ProcessorContext<byte[], RoutedRecord> context;
    private CommitTimeBudget budget;
    private boolean open;
    private PendingBatch pending;
    private StoredWindow duplicates;
    // Set only while records wait: Streams commits after every punctuation, so a steady one would never let it idle.
    private @Nullable Cancellable timer;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    ValidationProcessor(Settings settings, TopologyNames names, ValidationContext validation) {
        this.settings = settings;
        this.names = names;
        this.validation = validation;
        this.format = settings.get(KafkaSettings.OUTPUT_FORMAT);
        this.linger = settings.get(PipelineSettings.BATCH_LINGER);
        this.allowanceNanos = TimeUnit.NANOSECONDS.convert(settings.get(PipelineSettings.BATCH_TIME));
        this.findsDuplicates = settings.get(PipelineSettings.REPEATS_WINDOW).isPositive();
        this.findsConflicts = settings.get(PipelineSettings.CONFLICTS_WINDOW).isPositive();
    }

    /** Runs again on the same object after an aborted transaction, so it must keep nothing from before. */
    @Override
    public void init(ProcessorContext<byte[], RoutedRecord> newContext) {
        close();
        context = newContext;
        pending = new PendingBatch(settings, names, context);
        duplicates = new StoredWindow(StoredWindow.REPEATS, settings, names, context);
        budget = CommitTimeBudget.ofThisThread();
        budget.join(pending);
        open = true;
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
            validateOldest();
        }
        if (!pending.isEmpty()) {
            pending.storeLast();
            startTimer();
        }
    }

    private void lingerOver() {
        if (!hasTime()) {
            budget.awaitCommit(pending);
        }
        while (!pending.isEmpty() && hasTime()) {
            validateOldest();
        }
    }

    private boolean hasTime() {
        return budget.spentNanos() < allowanceNanos;
    }

    private void validateOldest() {
        long start = System.nanoTime();
        long nanosLeft = allowanceNanos - budget.spentNanos();
        // Sluice's own clock, never a record's: a sender's timestamp must not age what others sent.
        long now = context.currentSystemTimeMs();
        List<RawRecord> batch = pending.oldest();
        var filter = new DuplicateFilter(duplicates.window());
        List<ValidatedRecord> results = validation.validator().validateStream(batch, validation::read,
                findsDuplicates ? fingerprint -> filter.isDuplicate(fingerprint, now) : null,
                () -> System.nanoTime() - start > nanosLeft).stream().map(validated -> filter.apply(validated, now))
                .toList();
        pending.removeOldest(results.size());
        if (pending.isEmpty()) {
            stopTimer();
        }

        List<PublishedVerdict> answers = new ArrayList<>(results.size());
        for (int i = 0; i < results.size(); i++) {
            answers.add(forward(batch.get(i), results.get(i), Instant.ofEpochMilli(now)));
        }
        remember(results, now);
        validation.observer().accept(answers);
        budget.spend(System.nanoTime() - start);
    }

    private PublishedVerdict forward(RawRecord raw, ValidatedRecord result, Instant judgedAt) {
        Verdict verdict = explained(result.verdict(), raw);
        var answer = new PublishedVerdict(verdict, raw.source(), Instant.ofEpochMilli(raw.timestamp()), judgedAt,
                result.acceptance() == null ? null : result.acceptance().submission().tx());
        var value = new RoutedRecord(verdict.isAccepted() ? Topic.ACCEPTED : Topic.REJECTED, raw.source().partition(),
                format.write(answer));
        context.forward(new Record<>(KafkaRecords.verdictKey(raw, verdict), value, raw.timestamp(),
                KafkaRecords.verdictHeaders(raw, verdict)));
        return answer;
    }

    /** Says why a spent output was not looked up, on chains that have nodes to ask. */
    private Verdict explained(Verdict verdict, RawRecord raw) {
        if (!Unresolved.lacksOutput(verdict)) {
            return verdict;
        }
        return Unresolved.of(raw).or(() -> Chains.named(verdict.labels().chain()).flatMap(Chain::nodeLink)
                .map(_ -> NodeSettings.namesNode(settings) ? Unresolved.NOT_LOOKED_UP : Unresolved.NO_NODE))
                .map(cause -> cause.explain(verdict)).orElse(verdict);
    }

    private void remember(List<ValidatedRecord> results, long now) {
        List<Claimant> claimants = new ArrayList<>();
        for (ValidatedRecord result : results) {
            ValidatedRecord.Acceptance accepted = result.acceptance();
            if (accepted != null) {

                claimants.add(new Claimant(accepted.submission().chain(), accepted.submission().network(),
                        Objects.requireNonNull(result.verdict().txId()), accepted.claims()));
            }
        }
        duplicates.save(now);
        if (findsConflicts) {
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
        // Streams closes a revived task twice, and by then the thread may have a new budget.
        if (open) {
            open = false;
            budget.leave(pending);
        }
    }
}
