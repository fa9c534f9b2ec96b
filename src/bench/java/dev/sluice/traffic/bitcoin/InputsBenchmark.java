package dev.sluice.traffic.bitcoin;

import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.traffic.Ledger;
import dev.sluice.chain.bitcoin.traffic.Payments;
import dev.sluice.chain.bitcoin.traffic.Wallet;
import dev.sluice.chain.bitcoin.traffic.Wallets;
import dev.sluice.chain.bitcoin.traffic.Wrapping;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import dev.sluice.spi.SeededRandom;
import dev.sluice.validation.BatchValidator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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

/** The time for one input, in small transactions and in large ones. Each has as many outputs as inputs. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(InputsBenchmark.INPUTS_IN_ALL)
@Warmup(iterations = 3, time = 1)
public class InputsBenchmark {
    static final int INPUTS_IN_ALL = 1_000;

    public enum Digest {
        SEGWIT_V0, TAPROOT, FORKID
    }

    @Param
    public Digest digest;

    @Param({"20", "200"})
    public int inputs;

    private List<Submission> batch;
    private Validator validator;

    @Setup
    public void sign() {
        batch = IntStream.range(0, INPUTS_IN_ALL / inputs).mapToObj(index -> transaction(digest, inputs, index))
                .toList();
        validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()),
                new Crypto(SlhDsaVerifier.reference(), Secp256k1.fast(), Ed25519Verifier.reference()), 1);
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

    public static Submission transaction(Digest digest, int inputs, int index) {
        var random = new SeededRandom(1, index);
        Ledger ledger = digest == Digest.FORKID ? Ledger.BSV : Ledger.BITCOIN;
        Wallets wallets = new Wallets(ledger, random);
        Wallet wallet = switch (digest) {
            case SEGWIT_V0 -> wallets.keyHash(Wrapping.P2WPKH);
            case TAPROOT -> wallets.keyPath();
            case FORKID -> wallets.keyHash(Wrapping.BARE);
        };
        return new Payments(ledger, random).batched(wallet, inputs);
    }
}
