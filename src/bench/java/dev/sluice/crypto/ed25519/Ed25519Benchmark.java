package dev.sluice.crypto.ed25519;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.signing.Ed25519Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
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

/** The time for one verification on one thread, over four batches of 256 signatures that all have distinct keys. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Ed25519Benchmark.SIGNATURES)
@Threads(1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class Ed25519Benchmark {
    static final int SIGNATURES = 1024;
    private static final int BATCH = 256;

    /** A bad signature is well formed but for another message, so that only the equation can tell. */
    public enum Mix {
        VALID(Ed25519Rules.COFACTORED, 0),
        ONE_PERCENT_BAD(Ed25519Rules.COFACTORED, 1),
        HALF_BAD(Ed25519Rules.COFACTORED, 50),
        COFACTORLESS(Ed25519Rules.COFACTORLESS, 0);

        private final Ed25519Rules rules;
        private final int percentBad;

        Mix(Ed25519Rules rules, int percentBad) {
            this.rules = rules;
            this.percentBad = percentBad;
        }
    }

    @Param
    public Mix mix;

    private final Ed25519Verifier vectors = Ed25519Verifier.vectors();
    private final List<Ed25519Message> signatures = new ArrayList<>();
    private final boolean[] expected = new boolean[SIGNATURES];

    @Setup
    public void sign() {
        Random random = new Random(25519);
        List<Integer> ranks = IntStream.range(0, SIGNATURES).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(ranks, random);
        for (int i = 0; i < SIGNATURES; i++) {
            var key = new Ed25519Key(draw(random));
            Bytes message = draw(random);
            expected[i] = ranks.get(i) * 100 >= mix.percentBad * SIGNATURES;
            signatures.add(new Ed25519Message(mix.rules, key.publicKey().toArray(), message.toArray(),
                    key.sign(expected[i] ? message : draw(random)).toArray()));
        }
    }

    @Benchmark
    public void bouncyCastle() {
        inBatchesOf(1, lone -> {
            Ed25519Message signed = lone.getFirst();
            return new boolean[]{Ed25519.verify(signed.signature(), 0, signed.publicKey(), 0, signed.message(), 0,
                    signed.message().length)};
        });
    }

    @Benchmark
    public void batch() {
        inBatchesOf(BATCH, vectors::verify);
    }

    @Benchmark
    public void lone() {
        inBatchesOf(1, Ed25519Verifier.fast()::verify);
    }

    private void inBatchesOf(int size, Function<List<Ed25519Message>, boolean[]> verifier) {
        for (int from = 0; from < SIGNATURES; from += size) {
            boolean[] valid = verifier.apply(signatures.subList(from, from + size));
            if (!Arrays.equals(valid, 0, size, expected, from, from + size)) {
                throw new IllegalStateException("a wrong result in the batch that starts at " + from);
            }
        }
    }

    private static Bytes draw(Random random) {
        byte[] bytes = new byte[Ed25519Key.SECRET_BYTES];
        random.nextBytes(bytes);
        return Bytes.wrap(bytes);
    }
}
