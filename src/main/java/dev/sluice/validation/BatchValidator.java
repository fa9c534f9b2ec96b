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

/** Judges a batch in three passes: examine each record, verify all their signatures by scheme, conclude each. */
public final class BatchValidator implements Validator {
    private final ChainValidator judge;
    private final Policy policy;
    private final WorkerPool workers;

    public BatchValidator(List<Chain> chains, Policy policy, Crypto crypto, int threads) {
        this.judge = new ChainDispatcher(chains, policy, crypto);
        this.policy = policy;
        this.workers = new WorkerPool(threads);
    }

    @Override
    public <T> List<Verdict> validate(List<T> records, Function<? super T, ? extends Received> reader) {
        List<ValidationTask> cases = records.stream()
                .map(item -> new ValidationTask(() -> reader.apply(item), policy.fingerprint()))
                .toList();
        workers.forEach(cases, each -> each.examine(judge));
        SignatureBatch.verifyAll(cases, workers);
        return cases.stream().map(ValidationTask::conclude).toList();
    }

    /** Judges every record afresh, and gives each acceptance the fingerprint that its repeats are known by. */
    public List<ValidatedRecord> rule(List<Received> records) {
        var sifting = Batch.keepingRepeats(judge, policy.fingerprint(), true);
        records.forEach(each -> sifting.add(() -> each));
        return sifting.run(workers, () -> false);
    }

    /**
     * Judges the next records of a stream: the first, and as many more as can be started in time. A repeat of one that
     * was accepted before, or earlier in this batch, is a {@code DUPLICATE}. Both tests run on the validator's threads.
     *
     * @param acceptedBefore null if repeats are not looked for
     */
    public <T> List<ValidatedRecord> validateStream(List<T> records, Function<? super T, ? extends Received> reader,
            @Nullable Predicate<Fingerprint> acceptedBefore, BooleanSupplier outOfTime) {
        Batch sifting = acceptedBefore == null
                ? Batch.keepingRepeats(judge, policy.fingerprint(), false)
                : Batch.refusingRepeats(judge, policy.fingerprint(), acceptedBefore);
        records.forEach(item -> sifting.add(() -> reader.apply(item)));
        return sifting.run(workers, outOfTime);
    }

    /** That of its canonical form, with nothing verified. Null if there is none: the verdict will give the cause. */
    public @Nullable String txIdOf(Submission submission) {
        try {
            TransactionIdentity identity = judge.identify(submission);
            return identity == null ? null : identity.canonicalId();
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
