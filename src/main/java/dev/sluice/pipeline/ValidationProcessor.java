package dev.sluice.pipeline;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.dedup.DuplicateFilter;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.node.NodeSettings;
import dev.sluice.pipeline.batch.Backpressure;
import dev.sluice.pipeline.batch.BatchLimits;
import dev.sluice.pipeline.batch.BatchQueue;
import dev.sluice.pipeline.batch.PendingRecords;
import dev.sluice.record.Claimant;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.Unresolved;
import dev.sluice.record.avro.ClaimsBatch;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.validation.ValidatedRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Gathers one partition's records into batches for the validator, and forwards one verdict for each, in their order. */
final class ValidationProcessor implements Processor<byte[], byte[], byte[], RoutedRecord> {
    private static final byte[] NOTHING = {};

    /** How often finished batches are collected, while any record is pending. */
    private static final Duration TICK = Duration.ofMillis(1);

    /** The thread waits for a larger record's verdict, which nearly always keeps that record out of the changelog. */
    private static final int LARGE_RECORD_BYTES = 512 << 10;

    private final Settings settings;
    private final TopologyNames names;
    private final ValidationContext validation;
    private final OutputFormat format;
    private final Duration linger;
    private final BatchLimits limits;
    private final boolean findsDuplicates;
    private final boolean findsConflicts;

    private ProcessorContext<byte[], RoutedRecord> context;
    private Duration commitInterval;
    private Backpressure backpressure;
    private Backpressure.Work work;
    private boolean open;
    private PendingRecords pending;
    private BatchQueue queue;
    private StoredWindow duplicates;
    private DuplicateFilter filter;
    // Set only while records wait: Streams commits after every punctuation, so a steady one would never let it idle.
    private @Nullable Cancellable timer;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    ValidationProcessor(Settings settings, TopologyNames names, ValidationContext validation) {
        this.settings = settings;
        this.names = names;
        this.validation = validation;
        this.format = settings.get(KafkaSettings.OUTPUT_FORMAT);
        this.linger = settings.get(PipelineSettings.BATCH_LINGER);
        this.limits = new BatchLimits(settings.get(PipelineSettings.BATCH_RECORDS),
                settings.get(PipelineSettings.BATCH_BYTES), settings.get(PipelineSettings.BATCH_TIME));
        this.findsDuplicates = settings.get(PipelineSettings.REPEATS_WINDOW).isPositive();
        this.findsConflicts = settings.get(PipelineSettings.CONFLICTS_WINDOW).isPositive();
    }

    /** Runs again on the same object after an aborted transaction, so it must keep nothing from before. */
    @Override
    public void init(ProcessorContext<byte[], RoutedRecord> newContext) {
        close();
        context = newContext;
        pending = new PendingRecords(context.getStateStore(names.of(PendingRecords.STORE)), limits,
                context.currentSystemTimeMs());
        duplicates = new StoredWindow(StoredWindow.REPEATS, settings, names, context);
        filter = new DuplicateFilter(duplicates.window());
        commitInterval = Duration.ofMillis(
                (Long) Objects.requireNonNull(context.appConfigs().get(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG)));
        backpressure = Backpressure.ofThisThread();
        queue = new BatchQueue(validation.validator(), validation::read,
                findsDuplicates ? filter : null, limits, backpressure::batchFinished);
        work = new Backpressure.Work(context.taskId().partition(), pending, queue,
                Math.max(2, validation.validator().threads()), limits.time());
        backpressure.add(work);
        open = true;
        if (!pending.isEmpty()) {
            startTimer();
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        RawRecord raw = RecordTruncator
                .trim(KafkaRecords.raw(new Source(place.topic(), place.partition(), place.offset()),
                        record.timestamp(), record.key(), record.headers(), record.value()));
        // Sluice's own clock, never a record's: a sender's timestamp must not age what others sent.
        long now = context.currentSystemTimeMs();
        pending.add(raw, now);
        boolean large = raw.size() > LARGE_RECORD_BYTES;
        if (large || pending.hasFullBatch()) {
            queue.setTime(now);
            queue.add(pending.takeBatch());
            if (large && !queue.isSlow()) {
                backpressure.awaitVerdicts(work);
            } else {
                backpressure.awaitRoom(work);
            }
            queue.collect(this::forward);
        }
        if (!pending.isEmpty()) {
            pending.storeLast();
            startTimer();
        }
    }

    private void tick(long now) {
        backpressure.commitMayFollow();
        queue.setTime(now);
        // Restored records may fill a batch.
        if (pending.hasFullBatch() || pending.hasWaited(linger, now)) {
            queue.add(pending.takeBatch());
        }
        // A longer linger is meant to last across commits.
        if (linger.compareTo(commitInterval) < 0) {
            backpressure.finishBeforeCommit(work, commitInterval);
        }
        if (!backpressure.hasConsumer()) {
            backpressure.awaitVerdicts(work);
        }
        queue.collect(this::forward);
    }

    /** Verdicts, pending records and duplicates change together here, so one Kafka transaction holds all or none. */
    private void forward(BatchQueue.Finished batch) {
        long now = batch.time();
        List<ValidatedRecord> results = batch.results().stream().map(result -> filter.apply(result, now)).toList();
        pending.removeOldest(results.size());
        if (pending.isEmpty()) {
            stopTimer();
        }
        List<PublishedVerdict> answers = new ArrayList<>(results.size());
        for (int i = 0; i < results.size(); i++) {
            answers.add(forward(batch.records().get(i), results.get(i), Instant.ofEpochMilli(now)));
        }
        remember(results, now);
        validation.observer().accept(answers);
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
        Unresolved usual = NodeSettings.namesNode(settings) ? Unresolved.NOT_LOOKED_UP : Unresolved.NO_NODE;
        return Unresolved.of(raw).or(() -> Optional.of(usual).filter(_ -> Chains.hasNodeLink(verdict.labels().chain())))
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
            timer = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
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
        if (open) {
            open = false;
            queue.close();
            backpressure.remove(work);
        }
    }
}
