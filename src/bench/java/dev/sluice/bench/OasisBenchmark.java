package dev.sluice.bench;

import dev.sluice.chain.Chains;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.rules.Networks;
import dev.sluice.chain.oasis.rules.Signed;
import dev.sluice.chain.oasis.rules.SigningContext;
import dev.sluice.chain.oasis.rules.Transaction;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Traffic;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** What an Oasis payment costs besides its signature: decoding, hashes, the address and the report. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(OasisBenchmark.BATCH)
@Warmup(iterations = 4, time = 1)
public class OasisBenchmark {
    static final int BATCH = 256;

    private static final boolean[] VALID = {true};
    private static final SigningContext MAINNET = SigningContext.ofTransactions(Networks.MAINNET_CHAIN_CONTEXT);

    private List<Submission> payments;
    private List<Signed> envelopes;
    private ChainValidator judge;

    @Setup
    public void sign() {
        var traffic = new Traffic(1, new Mix(Set.of(Oasis.NAME), 0, Set.of()));
        payments = LongStream.iterate(0, index -> index + 1).mapToObj(index -> traffic.sample(index).submission())
                .filter(sent -> Transaction.decode(Signed.envelope(sent.tx()).blob()).method().startsWith("staking."))
                .limit(BATCH)
                .toList();
        envelopes = payments.stream().map(payment -> Signed.envelope(payment.tx())).toList();
        judge = new Oasis().validator(Chains.policy(Map.of()), Crypto.reference());
    }

    @Benchmark
    public void allButTheSignature(Blackhole sink) {
        for (Submission payment : payments) {
            var pending = (ChainResult.Pending) judge.examine(payment);
            sink.consume(pending.checks());
            sink.consume(pending.conclusion().decide(VALID));
        }
    }

    @Benchmark
    public void bouncyCastle() {
        for (Signed envelope : envelopes) {
            byte[] message = MAINNET.message(envelope.blob());
            if (!Ed25519.verify(envelope.signature().bytes().toArray(), 0, envelope.signature().key().toArray(), 0,
                    message, 0, message.length)) {
                throw new IllegalStateException("a valid signature was refused");
            }
        }
    }
}
