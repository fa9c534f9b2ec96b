package dev.sluice.crypto.slhdsa;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one verification on one thread. Every method checks the same distinct, valid signatures. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(SlhDsaBenchmark.SIGNATURES)
@Threads(1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class SlhDsaBenchmark {
    static final int SIGNATURES = 16;

    @Param
    public ParameterSet set;

    private final SlhDsaVerifier reference = SlhDsaVerifier.reference();
    private final SlhDsaVerifier vectors = SlhDsaVerifier.vectors();
    private List<SignedMessage> signatures;

    @Setup
    public void sign() {
        signatures = SlhDsaInput.of(set, SIGNATURES);
    }

    @Benchmark
    public void bouncyCastle() {
        requireValid(reference.verify(signatures));
    }

    @Benchmark
    public void batch() {
        requireValid(vectors.verify(signatures));
    }

    @Benchmark
    public void lone() {
        for (SignedMessage signature : signatures) {
            requireValid(vectors.verify(List.of(signature)));
        }
    }

    private static void requireValid(boolean[] results) {
        for (boolean valid : results) {
            if (!valid) {
                throw new IllegalStateException("a valid signature was rejected");
            }
        }
    }
}
