package dev.sluice.bench;

import dev.sluice.chain.Chains;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.crypto.secp256k1.RecordedCalls;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import dev.sluice.testing.Cases;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.openjdk.jmh.infra.Blackhole;

/** The time for one public transaction on one thread: judged whole, and as nothing but its libsecp256k1 calls. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Secp256k1ChainsBenchmark.TRANSACTIONS)
public class Secp256k1ChainsBenchmark {
    private static final int BATCH = 256;
    /** Enough for every transaction of the largest set. A smaller one goes round again; nothing is cached. */
    static final int TRANSACTIONS = 10 * BATCH;

    @Param({"bitcoin", "bsv", "stacks", "ckb"})
    public String chain;

    private List<List<Submission>> batches;
    private RecordedCalls calls;
    private Validator validator;
    private Validator inLanes;

    static Path cases(String chain) {
        return Path.of("..", "shared", "cases", chain);
    }

    @Setup
    public void load() throws IOException {
        validator = validator(OperationVerifier.oneByOne(Secp256k1.fast()));
        inLanes = validator(OperationVerifier.vectors());
        List<Submission> set = new ArrayList<>(acceptedPublicCases().stream().filter(this::isAllSecp256k1).toList());
        Collections.shuffle(set, new Random(1));
        batches = IntStream.range(0, TRANSACTIONS).mapToObj(index -> set.get(index % set.size()))
                .gather(Gatherers.windowFixed(BATCH))
                .toList();
        calls = new RecordedCalls();
        try (Validator recording = validator(OperationVerifier.oneByOne(calls))) {
            judgeAll(recording);
        }
    }

    @TearDown
    public void close() {
        validator.close();
        inLanes.close();
    }

    @Benchmark
    @Warmup(iterations = 5, time = 1)
    public void whole() {
        judgeAll(validator);
    }

    @Benchmark
    @Warmup(iterations = 8, time = 1)
    public void wholeInLanes() {
        judgeAll(inLanes);
    }

    @Benchmark
    @Warmup(iterations = 1, time = 1)
    public void bare(Blackhole results) {
        calls.replay(results);
    }

    private void judgeAll(Validator judge) {
        for (List<Submission> batch : batches) {
            for (Verdict verdict : judge.validate(batch)) {
                if (!verdict.isAccepted()) {
                    throw new IllegalStateException("a valid transaction was rejected: " + verdict);
                }
            }
        }
    }

    private List<Submission> acceptedPublicCases() throws IOException {
        try (Stream<Path> files = Files.list(cases(chain))) {
            return files.filter(file -> file.getFileName().toString().startsWith("public-"))
                    .sorted()
                    .flatMap(file -> Cases.in(file).stream())
                    .filter(each -> each.expect().accepted())
                    .map(Cases.Case::submission)
                    .toList();
        }
    }

    /** Leaves out CKB's quantum-resistant and JoyID locks. */
    private boolean isAllSecp256k1(Submission submission) {
        return !chain.equals(Ckb.NAME) || validator.validate(submission).locks().stream()
                .flatMap(lock -> lock.keys().stream())
                .allMatch(key -> key.scheme().startsWith("secp256k1"));
    }

    private static Validator validator(OperationVerifier secp256k1) {
        return new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                new Crypto(SlhDsaVerifier.reference(), secp256k1, Ed25519Verifier.reference()),
                1);
    }
}
