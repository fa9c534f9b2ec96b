package dev.sluice.stream;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.format.Answer;
import dev.sluice.format.OutputFormat;
import dev.sluice.format.RawRecord;
import dev.sluice.format.Source;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Gathers one partition's records into batches, and forwards one verdict for each, in their order. */
final class JudgingProcessor implements Processor<byte[], byte[], byte[], Outgoing> {
    /** A larger record ends its batch, and so never has to fit the changelog. */
    private static final int LARGEST_STORED_BYTES = 512 << 10;

    private final Validator validator;
    private final Consumer<List<Verdict>> observer;
    private final OutputFormat format;
    private final int batchRecords;
    private final int batchBytes;
    private final Duration linger;

    private ProcessorContext<byte[], Outgoing> context;
    private PendingBatch pending;
    // Set only while records wait: Streams commits after every punctuation, so a steady one would never let it idle.
    private @Nullable Cancellable timer;

    @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
    JudgingProcessor(Settings settings, Validator validator, Consumer<List<Verdict>> observer) {
        this.validator = validator;
        this.observer = observer;
        this.format = settings.get(StreamSettings.OUTPUT_FORMAT);
        this.batchRecords = settings.get(StreamSettings.BATCH_RECORDS);
        this.batchBytes = settings.get(StreamSettings.BATCH_BYTES);
        this.linger = settings.get(StreamSettings.BATCH_LINGER);
    }

    /** Runs again on the same object after an aborted transaction, so it must keep nothing from before. */
    @Override
    public void init(ProcessorContext<byte[], Outgoing> newContext) {
        stopTimer();
        context = newContext;
        pending = new PendingBatch(context);
        if (pending.size() > 0) {
            startTimer();
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        RawRecord raw = KafkaRecords.raw(new Source(place.topic(), place.partition(), place.offset()),
                record.timestamp(), record.key(), record.headers(), record.value());
        long size = raw.size();
        if (pending.size() + 1 >= batchRecords || pending.bytes() + size >= batchBytes || size > LARGEST_STORED_BYTES) {
            pending.addUnstored(raw);
            judgePending();
        } else {
            pending.add(raw);
            startTimer();
        }
    }

    private void judgePending() {
        stopTimer();
        List<Reading> batch = pending.drain().stream().map(Reading::new).toList();
        List<Verdict> verdicts = validator.validate(batch, Reading::read);
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        for (int i = 0; i < batch.size(); i++) {
            forward(batch.get(i), verdicts.get(i), now);
        }
        observer.accept(verdicts);
    }

    private void forward(Reading reading, Verdict verdict, Instant judgedAt) {
        RawRecord raw = reading.raw;
        var answer = new Answer(verdict, raw.source(), Instant.ofEpochMilli(raw.timestamp()), judgedAt,
                verdict.isAccepted() ? reading.tx : null);
        var value = new Outgoing(raw.source().partition(), Bytes.wrap(format.write(answer)));
        context.forward(new Record<>(KafkaRecords.verdictKey(raw, verdict), value, raw.timestamp(),
                KafkaRecords.verdictHeaders(raw, verdict)),
                (verdict.isAccepted() ? Topic.ACCEPTED : Topic.REJECTED).label());
    }

    private void startTimer() {
        if (timer == null) {
            timer = context.schedule(linger, PunctuationType.WALL_CLOCK_TIME, _ -> judgePending());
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
    }

    /** Keeps the transaction that a validator's thread read, for the verdict to carry. */
    private static final class Reading {
        final RawRecord raw;
        @Nullable
        Bytes tx;

        Reading(RawRecord raw) {
            this.raw = raw;
        }

        Received read() {
            Received received = raw.read();
            tx = received instanceof Submission submission ? submission.tx() : null;
            return received;
        }
    }
}
