package dev.sluice.bench;

import dev.sluice.chain.Chains;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import dev.sluice.validation.BatchValidator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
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

/** The time for one whole transaction, in batches of distinct, valid ones. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(ValidatorBenchmark.BATCH)
@Warmup(iterations = 8, time = 1)
public class ValidatorBenchmark {
    static final int BATCH = 256;

    @Param({"1", "2"})
    public int threads;

    private List<Submission> batch;
    private Validator validator;

    @Setup
    public void sign() {
        var traffic = new Traffic(1, new Mix(Set.of("ckb"), 0, Set.of()));
        batch = LongStream.range(0, BATCH).parallel().mapToObj(index -> traffic.sample(index).submission()).toList();
        // Vectors outright, so that the background warm-up of the usual verifier takes no core from either run.
        var crypto = new Crypto(SlhDsaVerifier.vectors(), Secp256k1.fast(), Ed25519Verifier.reference());
        validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), crypto, threads);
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

    /** With one thread each, two callers share nothing: the most that the machine's second core can give. */
    @Benchmark
    @OperationsPerInvocation(2 * BATCH)
    public void twoCallers() {
        CompletableFuture<?> other = CompletableFuture.runAsync(this::validate);
        validate();
        other.join();
    }
}
