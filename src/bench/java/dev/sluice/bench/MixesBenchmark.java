package dev.sluice.bench;

import dev.sluice.chain.Chains;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.traffic.bitcoin.InputsBenchmark;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.Fingerprint;
import dev.sluice.validation.ValidatedRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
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

/** The time for one record of what relays really see, sifted in the pipeline's batches on all cores. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(MixesBenchmark.RECORDS)
@Warmup(iterations = 10, time = 1)
public class MixesBenchmark {
    private static final int BATCH = 256;
    static final int RECORDS = 9 * BATCH;
    static final int ENORMOUS_INPUTS = 5_000;
    private static final Set<String> CHAINS = Set.of("bitcoin", "bsv", "stacks");

    public enum Blend {
        VALID, TWO_THIRDS_REPEATS, ONE_THIRD_INVALID, ONE_ENORMOUS
    }

    @Param
    public Blend blend;

    private final List<Submission> records = new ArrayList<>();
    private BatchValidator validator;

    @Setup
    public void sign() throws IOException {
        records.addAll(SignedTraffic.of(CHAINS, blend == Blend.ONE_THIRD_INVALID ? 1 / 3.0 : 0, RECORDS));
        if (blend == Blend.TWO_THIRDS_REPEATS) {
            for (int i = RECORDS / 3; i < RECORDS; i++) {
                records.set(i, records.get(i % (RECORDS / 3)));
            }
        } else if (blend == Blend.ONE_ENORMOUS) {
            records.set(0, InputsBenchmark.transaction(InputsBenchmark.Digest.FORKID, ENORMOUS_INPUTS, 0));
        }
        Collections.shuffle(records, new Random(1));
        validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.fast(),
                Runtime.getRuntime().availableProcessors());

        int accepted = sift();
        while (OperationVerifier.fast().description().contains("warm")) {
            sift();
        }
        boolean asNamed = switch (blend) {
            case VALID, ONE_ENORMOUS -> accepted == RECORDS;
            case TWO_THIRDS_REPEATS -> accepted == RECORDS / 3;
            case ONE_THIRD_INVALID -> accepted > 0.6 * RECORDS && accepted < 0.7 * RECORDS;
        };
        if (!asNamed) {
            throw new IllegalStateException(accepted + " of " + RECORDS + " were accepted in " + blend);
        }
    }

    @TearDown
    public void close() {
        validator.close();
    }

    @Benchmark
    public int sift() {
        Set<Fingerprint> accepted = new HashSet<>();
        for (int from = 0; from < RECORDS; from += BATCH) {
            for (ValidatedRecord result : validator.validateStream(records.subList(from, from + BATCH), each -> each,
                    accepted::contains,
                    () -> false)) {
                if (result.acceptance() != null) {
                    accepted.add(result.acceptance().fingerprint());
                }
            }
        }
        return accepted.size();
    }
}
