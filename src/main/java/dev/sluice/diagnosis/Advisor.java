package dev.sluice.diagnosis;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Chain;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.Trials;
import dev.sluice.validation.BatchValidator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Diagnoses and repairs transactions under one policy, on the calling thread. The work for each transaction is bounded.
 * Thread-safe.
 */
public final class Advisor {
    /** Signature verifications for one diagnosis or one repair. */
    static final int TRIALS = 20_000;

    private static final Logger LOG = LoggerFactory.getLogger(Advisor.class);

    private final Map<String, Diagnoser> diagnosers = new HashMap<>();
    private final Map<String, Repairer> repairers = new HashMap<>();
    private final Validator validator;

    public Advisor(List<Chain> chains, Policy policy, Crypto crypto) {
        for (Chain chain : chains) {
            diagnosers.put(chain.name(), chain.diagnoser(policy, crypto));
            repairers.put(chain.name(), chain.repairer(policy, crypto));
        }
        // With one thread it starts none, and so needs no closing.
        this.validator = new BatchValidator(chains, policy, crypto, 1);
    }

    /** Only whether a node would relay an accepted transaction. This is cheap, as it verifies no signature. */
    public Explanation remark(Received received, Verdict verdict) {
        if (!verdict.isAccepted() || !(received instanceof Submission submission)) {
            return Explanation.NONE;
        }
        return new Explanation(null, attempt(() -> diagnoser(submission).relayRefusal(submission)).orElse(null));
    }

    /**
     * The remark on an accepted transaction, or the cause of a rejection.
     *
     * @param namedKeys see {@link Trials#namedKeys}
     */
    public Explanation explain(Received received, Verdict verdict, List<Bytes> namedKeys) {
        Rejection rejection = verdict.rejection();
        if (rejection == null || !(received instanceof Submission submission)) {
            return remark(received, verdict);
        }
        Diagnoser diagnoser = diagnoser(submission);
        Optional<Cause> cause = Optional.empty();
        if (verdict.txId() != null) {
            cause = attempt(() -> diagnoser.diagnose(submission, rejection, trials(namedKeys)));
        } else if (rejection.reason() == Reason.MALFORMED_TRANSACTION) {
            cause = attempt(() -> diagnoser.diagnoseUndecodable(submission, trials(namedKeys)));
        }
        return new Explanation(cause.orElse(null), null);
    }

    /** Returns a transaction only if it has been validated and accepted. */
    public Repair repair(Received received, List<Bytes> namedKeys) {
        Verdict verdict = validator.validate(List.of(received)).getFirst();
        if (!(received instanceof Submission submission) || verdict.txId() == null) {
            return new Repair.Rejected(verdict, explain(received, verdict, namedKeys), List.of(remedy(verdict)));
        }
        if (verdict.isAccepted()) {
            return new Repair.Accepted(submission, verdict, remark(submission, verdict), List.of(), null);
        }
        Repairer repairer = repairers.getOrDefault(submission.chain(), Repairer.NONE);
        Trials trials = trials(namedKeys);
        Repairer.Draft draft = attempt(() -> Optional.of(repairer.repair(submission, trials)))
                .orElse(Repairer.Draft.unchanged(submission));
        var repaired = new Submission(submission.id(), submission.chain(), submission.network(), draft.tx(),
                Objects.requireNonNullElse(draft.spent(), submission.spent()), submission.relay());
        Verdict after = repaired.equals(submission) ? verdict : validator.validate(repaired);
        if (after.isAccepted()) {
            return new Repair.Accepted(repaired, after, remark(repaired, after), draft.changes(),
                    verdict.txId().equals(after.txId()) ? null : verdict.txId());
        }
        List<String> needs = trials.isExhausted()
                ? List.of("the repair was given up after " + TRIALS + " trials")
                : needs(verdict, after);
        return new Repair.Rejected(verdict, explain(submission, verdict, namedKeys), needs);
    }

    private static List<String> needs(Verdict before, Verdict after) {
        List<String> signatures = Needs.signatures(after);
        if (!signatures.isEmpty()) {
            return signatures;
        }
        Rejection left = Objects.requireNonNull(after.rejection());
        return left.equals(before.rejection())
                ? List.of(remedy(after))
                : List.of("once repaired, it is still rejected as " + left.reason() + ": " + left.message());
    }

    private static String remedy(Verdict rejected) {
        Reason reason = Objects.requireNonNull(rejected.rejection()).reason();
        // This reason's own remedy is about time locks, which are only one of its causes.
        return reason == Reason.SCRIPT_FAILED
                ? "Meet the rule that the message names, and sign again."
                : reason.remedy();
    }

    private Diagnoser diagnoser(Submission submission) {
        return diagnosers.getOrDefault(submission.chain(), Diagnoser.NONE);
    }

    private Trials trials(List<Bytes> namedKeys) {
        return new Trials(TRIALS, validator::validate, namedKeys);
    }

    /** The verdict stands, whatever happens to the advice. */
    private static <T> Optional<T> attempt(Supplier<Optional<T>> search) {
        try {
            return search.get();
        } catch (RejectedException | Trials.Exhausted _) {
            return Optional.empty();
        } catch (RuntimeException | StackOverflowError fault) {
            LOG.error("Diagnosing or repairing a transaction failed; its verdict stands", fault);
            return Optional.empty();
        }
    }
}
