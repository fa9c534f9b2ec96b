package dev.sluice.stream;

import dev.sluice.Sluice;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The validator alone, on one thread, on transactions so cheap that they hide none of the pipeline's own cost. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(UnsignedBenchmark.BATCH)
@Warmup(iterations = 4, time = 1)
public class UnsignedBenchmark {
    static final int BATCH = 256;

    /** Of the record that holds the transaction, roughly. */
    public enum Size {
        SMALL(300), LARGE(8_000);

        private static final int BYTES_BESIDE_DATA = 100;
        private static final List<SpentOutput> ANYONES = List.of(SpentOutput.of(Bytes.fromHex("ff000000000000000151")));

        private final int bytes;

        Size(int bytes) {
            this.bytes = bytes;
        }

        /** A BSV transaction that spends a coin which needs no signature on an output of data. */
        Submission spend(long coin) {
            int data = bytes - BYTES_BESIDE_DATA;
            return Submission.of("bsv", new WireWriter(bytes).int32(1)
                    .compactSize(1).int64(coin + 1).bytes(new byte[24]).int32(0).compactSize(0).int32(-1)
                    .compactSize(1).int64(0).compactSize(5 + data)
                    // FALSE RETURN PUSHDATA2
                    .uint8(0).uint8(0x6a).uint8(0x4d).uint8(data).uint8(data >> 8).bytes(new byte[data])
                    .int32(0).toBytes(), ANYONES);
        }
    }

    @Param
    public Size size;

    private List<Submission> batch;
    private Validator validator;

    @Setup
    public void make() {
        batch = LongStream.range(0, BATCH).mapToObj(size::spend).toList();
        validator = Sluice.validator(Map.of("threads", "1"));
    }

    @TearDown
    public void close() {
        validator.close();
    }

    @Benchmark
    public void validate() {
        if (!validator.validate(batch).stream().allMatch(Verdict::isAccepted)) {
            throw new IllegalStateException("a valid transaction was rejected");
        }
    }
}
