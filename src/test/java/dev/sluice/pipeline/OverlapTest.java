package dev.sluice.pipeline;

import static dev.sluice.testing.ScriptedChain.ACCEPT;
import static dev.sluice.testing.ScriptedChain.GATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.pipeline.batch.Backpressure;
import dev.sluice.pipeline.batch.PendingRecords;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.ScriptedChain;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Validation beside the stream thread, as under a real consumer. Gated records keep a batch running at will. */
// A thread of its own for each test, since a thread that has had a consumer keeps that state.
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OverlapTest extends DrivenTopology {
    private final List<PublishedVerdict> accepted = new ArrayList<>();

    private void startWithConsumer(Map<String, String> settings) {
        start(settings);
        Backpressure.ofThisThread().attachConsumer();
    }

    @AfterEach
    void openTheGate() {
        chain.gate.release(1_000);
    }

    private void tickUntilIdle() {
        while (!Backpressure.ofThisThread().isIdle()) {
            driver.advanceWallClockTime(Duration.ofMillis(1));
        }
        accepted.addAll(answers("sluice.accepted"));
    }

    @Test
    void theThreadCommitsWhileABatchRunsAndItsRecordsStayStored() {
        startWithConsumer(Map.of("batch.records", "2"));
        send(GATED, 0);
        IntStream.range(1, 12).forEach(serial -> send(ACCEPT, serial));
        driver.advanceWallClockTime(LINGER);

        assertThat(answers("sluice.accepted")).isEmpty();
        assertThat(driver.getKeyValueStore(PendingRecords.STORE).approximateNumEntries()).isEqualTo(12);
        assertThat(Backpressure.ofThisThread().isOverfull(0)).isTrue();
        assertThat(Backpressure.ofThisThread().isOverfull(1)).isFalse();

        chain.gate.release();
        tickUntilIdle();
        assertThat(accepted).extracting(answer -> answer.source().offset())
                .containsExactlyElementsOf(LongStream.range(0, 12).boxed().toList());
        assertThat(driver.getKeyValueStore(PendingRecords.STORE).approximateNumEntries()).isZero();
        assertThat(Backpressure.ofThisThread().isOverfull(0)).isFalse();
    }

    @Test
    void aCopyInTheNextBatchIsNotVerifiedThoughTheOriginalsVerdictIsNotYetForwarded() {
        startWithConsumer(Map.of("batch.records", "1"));
        send(GATED, 1);
        send(GATED, 1);
        send(ACCEPT, 2);
        chain.gate.release(2);
        Eventually.holds(() -> assertThat(chain.examined.get()).isGreaterThan(1));
        tickUntilIdle();

        assertThat(accepted).extracting(answer -> answer.source().offset()).containsExactly(0L, 2L);
        assertThat(reasons()).containsExactly(Reason.DUPLICATE);
        assertThat(chain.examined).hasValue(2);
    }

    @Test
    void fullBatchesDoNotWaitForALongLinger() {
        startWithConsumer(Map.of("batch.records", "2", "batch.linger", "1h", "batch.time", "1ms"));
        IntStream.range(0, 20).forEach(serial -> send(ScriptedChain.SLOW, serial));
        tickUntilIdle();

        assertThat(accepted).hasSize(20)
                .allMatch(answer -> answer.judgedAt().isBefore(Instant.now().plus(Duration.ofMinutes(59))));
    }

    /** The thread waits for a large record even once its batch is slow, so only {@code batch.time} ends this wait. */
    @Test
    void aCommitWaitsForValidationNoLongerThanTheBatchTime() {
        startWithConsumer(Map.of("batch.time", "1ms"));
        byte[] tx = Arrays.copyOf(ScriptedChain.submission(GATED, 1).tx().toArray(), 600 << 10);
        raw.pipeInput(null, SubmissionAvro.write(Submission.of(ScriptedChain.NAME, Bytes.wrap(tx), List.of())), SENT);

        assertThat(answers("sluice.accepted")).isEmpty();
        assertThat(driver.getKeyValueStore(PendingRecords.STORE).approximateNumEntries()).isOne();

        chain.gate.release();
        tickUntilIdle();
        assertThat(accepted).hasSize(1);
    }

    private static void letACommitFallDue() throws InterruptedException {
        Backpressure.ofThisThread().committed();
        Thread.sleep(Long.parseLong(KafkaDefaults.streams().get("commit.interval.ms")));
    }

    @Test
    void aBatchThatHasNotLingeredStartsBeforeACommit() throws InterruptedException {
        startWithConsumer(Map.of("batch.linger", "40ms"));
        send(GATED, 1);
        letACommitFallDue();
        driver.advanceWallClockTime(Duration.ofMillis(1));

        Eventually.holds(() -> assertThat(chain.gate.hasQueuedThreads()).isTrue());
        assertThat(driver.getKeyValueStore(PendingRecords.STORE).approximateNumEntries())
                .as("the commit gave up waiting").isOne();
    }

    @Test
    void aLongLingerLastsAcrossCommits() throws InterruptedException {
        startWithConsumer(Map.of("batch.linger", "1s"));
        send(ACCEPT, 1);
        letACommitFallDue();
        driver.advanceWallClockTime(Duration.ofMillis(1));
        assertThat(chain.examined).hasValue(0);

        driver.advanceWallClockTime(Duration.ofSeconds(1));
        tickUntilIdle();
        assertThat(accepted).hasSize(1);
    }
}
