package dev.sluice.crypto.secp256k1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time for one call on one thread, in a batch of 256 that all have distinct keys. Nothing is cached. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(LanesBenchmark.BATCH)
public class LanesBenchmark {
    static final int BATCH = 256;

    public enum Kind {
        ECDSA, SCHNORR, RECOVERY
    }

    @Param
    public Kind kind;

    private final OperationVerifier vectors = OperationVerifier.vectors();
    private final List<Secp256k1Operation> calls = new ArrayList<>();
    private final List<Supplier<Object>> bareCalls = new ArrayList<>();

    @Setup
    public void sign() {
        var library = fr.acinq.secp256k1.Secp256k1.get();
        Random random = new Random(256);
        for (int i = 0; i < BATCH; i++) {
            byte[] secret = draw(random);
            byte[] digest = draw(random);
            byte[] key = Secp256k1.compressed(library.pubkeyCreate(secret));
            byte[] xOnly = Arrays.copyOfRange(key, 1, key.length);
            byte[] ecdsa = library.sign(digest, secret, null);
            byte[] schnorr = library.signSchnorr(digest, secret, null);
            switch (kind) {
                case ECDSA -> add(Secp256k1Operation.ecdsa(digest, EcdsaSignature.fromCompact(ecdsa), key),
                        () -> library.verify(ecdsa, digest, key));
                case SCHNORR ->
                    add(Secp256k1Operation.schnorr(digest, schnorr, xOnly),
                            () -> library.verifySchnorr(schnorr, digest, xOnly));
                case RECOVERY -> add(new Secp256k1Operation.Recovery(digest, EcdsaSignature.fromCompact(ecdsa), 0),
                        () -> library.ecdsaRecover(ecdsa, digest, 0));
            }
        }
    }

    @Benchmark
    @Warmup(iterations = 4, time = 1)
    public void batch() {
        for (boolean valid : vectors.verify(calls)) {
            if (!valid) {
                throw new IllegalStateException("a valid signature was refused");
            }
        }
    }

    @Benchmark
    @Warmup(iterations = 1, time = 1)
    public void bare(Blackhole results) {
        bareCalls.forEach(call -> results.consume(call.get()));
    }

    private void add(Secp256k1Operation call, Supplier<Object> bare) {
        calls.add(call);
        bareCalls.add(bare);
    }

    private static byte[] draw(Random random) {
        byte[] bytes = new byte[Encodings.SCALAR_BYTES];
        random.nextBytes(bytes);
        return bytes;
    }
}
