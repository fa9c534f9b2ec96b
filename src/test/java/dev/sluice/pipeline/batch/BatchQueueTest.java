package dev.sluice.pipeline.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Bytes;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.RawValues;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.ScriptedChain;
import dev.sluice.validation.BatchValidator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BatchQueueTest {
    private static final BatchLimits LIMITS = new BatchLimits(256, 1 << 20, Duration.ofHours(1));

    private final ScriptedChain chain = new ScriptedChain();
    private final Semaphore finished = new Semaphore(0);

    private BatchQueue queue(BatchValidator validator) {
        return new BatchQueue(validator, RawValues::read, null, LIMITS, finished::release);
    }

    private static List<RawRecord> records(int fate, int count) {
        return IntStream.range(0, count).mapToObj(serial -> new RawRecord(new Source("raw", 0, serial), 0, null,
                List.of(), Bytes.wrap(SubmissionAvro.write(ScriptedChain.submission(fate, serial))))).toList();
    }

    private static List<Long> collect(BatchQueue queue) {
        List<Long> offsets = new ArrayList<>();
        queue.collect(batch -> batch.records().forEach(record -> offsets.add(record.source().offset())));
        return offsets;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSmallRecordWaitsForOneCostlyRecordOfAnotherPartitionAndNotForAll(int threads) {
        try (BatchValidator validator = chain.validator(Map.of(), threads)) {
            BatchQueue costly = queue(validator);
            BatchQueue small = queue(validator);
            try {
                costly.add(records(ScriptedChain.GATED, 120));
                Eventually.holds(() -> assertThat(chain.gate.getQueueLength()).isEqualTo(threads));
                Eventually.holds(() -> assertThat(costly.isSlow()).isTrue());
                small.add(records(ScriptedChain.ACCEPT, 1));
                chain.gate.release(threads);

                Eventually.holds(() -> assertThat(collect(small)).containsExactly(0L));
                // The costly partition then has every thread again.
                Eventually.holds(() -> assertThat(chain.gate.getQueueLength()).isEqualTo(threads));
            } finally {
                // A record that starts just as its batch ends is validated again, so open the gate for good.
                chain.gate.release(1_000_000);
            }
            Eventually.holds(() -> assertThat(costly.batches()).isZero());
            assertThat(collect(costly)).containsExactlyElementsOf(LongStream.range(0, 120).boxed().toList());
        }
    }

    @Test
    void closingStopsAtTheNextRecord() {
        try (BatchValidator validator = chain.validator(Map.of(), 1)) {
            BatchQueue queue = queue(validator);
            queue.add(records(ScriptedChain.GATED, 600));
            Eventually.holds(() -> assertThat(chain.gate.getQueueLength()).isOne());
            queue.close();
            chain.gate.release(600);
            finished.acquireUninterruptibly();
        }
        assertThat(chain.examined).hasValue(1);
    }

    @Test
    void aValidatorThatIsClosedTooSoonIsAnErrorAndNoSilentStall() {
        BatchValidator validator = chain.validator(Map.of(), 1);
        validator.close();

        assertThatThrownBy(() -> queue(validator).add(records(ScriptedChain.ACCEPT, 1)))
                .isInstanceOf(RejectedExecutionException.class);
    }
}
