package dev.sluice.core.judge;

import dev.sluice.core.Policy;
import dev.sluice.core.Received;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import java.util.List;
import java.util.function.Function;

/** Judges a batch in three passes: examine each record, verify all their signatures by scheme, conclude each. */
public final class BatchValidator implements Validator {
    private final Judge judge;
    private final String fingerprint;
    private final Workers workers;

    public BatchValidator(List<Chain> chains, Policy policy, Crypto crypto, int threads) {
        this.judge = new Docket(chains, policy, crypto);
        this.fingerprint = policy.fingerprint();
        this.workers = new Workers(threads);
    }

    @Override
    public <T> List<Verdict> validate(List<T> records, Function<? super T, ? extends Received> reader) {
        List<Case> cases = records.stream().map(item -> new Case(() -> reader.apply(item), fingerprint)).toList();
        workers.forEach(cases, each -> each.examine(judge));
        workers.forEach(CheckGroup.jobs(cases, workers.threads()), Runnable::run);
        return cases.stream().map(Case::conclude).toList();
    }

    @Override
    public void close() {
        workers.close();
    }
}
