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
import java.util.ArrayList;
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
        return validateAll(records, reader, Batch.Detail.VERDICT).stream().map(ValidatedRecord::verdict).toList();
    }

    /** Validates every record, duplicates too, and returns the fingerprint of each accepted one. */
    public List<ValidatedRecord> validateWithFingerprints(List<Received> records) {
        return validateAll(records, each -> each, Batch.Detail.FINGERPRINT);
    }

    private <T> List<ValidatedRecord> validateAll(List<T> records, Function<? super T, ? extends Received> reader,
            Batch.Detail detail) {
        List<ValidatedRecord> results = new ArrayList<>(records.size());
        while (results.size() < records.size()) {
            results.addAll(new Batch(chains, policy.fingerprint(), detail, null)
                    .run(records.subList(results.size(), records.size()), reader, workers, () -> false));
        }
        return results;
    }

    /**
     * Validates the first record, and as many more as time and memory allow. A copy of a transaction that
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

    /** Runs a batch on one of the validator's threads, after those that came before it. */
    public void execute(Runnable batch) {
        workers.execute(batch);
    }

    /** Whether a batch that was given to {@link #execute} still waits for a thread. */
    public boolean hasWaitingBatch() {
        return workers.hasWaitingBatch();
    }

    public int threads() {
        return workers.threads();
    }

    public int largestTx() {
        return policy.get(PolicySettings.MAX_TX_BYTES);
    }

    @Override
    public void close() {
        workers.close();
    }
}
