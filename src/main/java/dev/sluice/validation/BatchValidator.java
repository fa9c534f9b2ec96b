package dev.sluice.validation;

import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
import dev.sluice.spi.TransactionIdentity;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs batches of records through the batch engine, under one policy and on one pool of threads. */
public final class BatchValidator implements Validator {
    private final ChainValidator chains;
    private final Policy policy;
    private final WorkerPool workers;

    public BatchValidator(List<Chain> chains, Policy policy, Crypto crypto, int threads) {
        this.chains = new ChainDispatcher(chains, policy, crypto);
        this.policy = policy;
        this.workers = new WorkerPool(threads);
    }

    @Override
    public <T> List<Verdict> validate(List<T> records, Function<? super T, ? extends Received> reader) {
        return new Batch(chains, policy.fingerprint(), Batch.Detail.VERDICT, null)
                .run(records, reader, workers, () -> false).stream().map(ValidatedRecord::verdict).toList();
    }

    /** Validates every record, duplicates too, and returns the fingerprint of each accepted one. */
    public List<ValidatedRecord> validateWithFingerprints(List<Received> records) {
        return new Batch(chains, policy.fingerprint(), Batch.Detail.FINGERPRINT, null).run(records, each -> each,
                workers, () -> false);
    }

    /**
     * Validates the first record, and as many more as can be started in time. A copy of a transaction that
     * was accepted before, or earlier in this batch, is a {@code DUPLICATE}. Both tests run on the validator's threads.
     *
     * @param acceptedBefore null turns the detection of duplicates off
     */
    public <T> List<ValidatedRecord> validateStream(List<T> records, Function<? super T, ? extends Received> reader,
            @Nullable Predicate<Fingerprint> acceptedBefore, BooleanSupplier outOfTime) {
        return new Batch(chains, policy.fingerprint(),
                acceptedBefore == null ? Batch.Detail.CLAIMS : Batch.Detail.FINGERPRINT, acceptedBefore)
                .run(records, reader, workers, outOfTime);
    }

    /** The txId of the canonical form, without verifying anything. Null if the transaction does not decode. */
    public @Nullable String txIdOf(Submission submission) {
        TransactionIdentity identity = identify(submission);
        return identity == null ? null : identity.canonicalId();
    }

    /** Decodes without verifying anything. Null if the submission will be rejected whatever it spends. */
    public @Nullable TransactionIdentity identify(Submission submission) {
        try {
            return chains.identify(submission);
        } catch (RuntimeException | StackOverflowError _) {
            return null;
        }
    }

    public int largestTx() {
        return policy.get(PolicySettings.MAX_TX_BYTES);
    }

    @Override
    public void close() {
        workers.close();
    }
}
