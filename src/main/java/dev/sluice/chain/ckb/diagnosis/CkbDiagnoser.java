package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.rules.KnownLocks;
import dev.sluice.chain.ckb.rules.ResolvedTransaction;
import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Trials;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Tries the first failed signature of the failed lock under each {@link Mistake}. */
public final class CkbDiagnoser implements Diagnoser {
    /** A wrong count is among them, as the signers may have signed for a witness of that wrong length. */
    private static final Set<Reason> SIGNATURE_FAULTS = Set.of(Reason.INVALID_SIGNATURE, Reason.MALFORMED_SIGNATURE,
            Reason.SURPLUS_SIGNATURES, Reason.INSUFFICIENT_SIGNATURES, Reason.MALFORMED_WITNESS);
    private static final int MAX_SWAPS = 8;

    private final KnownLocks knownLocks;
    private final Crypto crypto;

    public CkbDiagnoser(Policy policy, Crypto crypto) {
        this.knownLocks = new KnownLocks(policy);
        this.crypto = crypto;
    }

    @Override
    public Optional<Cause> diagnose(Submission submission, Rejection rejection, Trials trials) {
        if (rejection.input() == null || !SIGNATURE_FAULTS.contains(rejection.reason())) {
            return Optional.empty();
        }
        ScriptGroup group = ResolvedTransaction.of(submission).groups().stream()
                .filter(each -> each.inputs().contains(rejection.input())).findFirst().orElseThrow();
        return knownLocks.kindOf(submission.network(), group.lock().code())
                .map(kind -> Unlock.of(kind, group, crypto, trials))
                .flatMap(Unlock::diagnose)
                .or(() -> (rejection.reason() == Reason.INVALID_SIGNATURE
                        || rejection.reason() == Reason.MALFORMED_WITNESS)
                        && hasMisplacedWitness(submission, group, trials)
                                ? Optional.of(Mistake.WITNESS_MISPLACED)
                                : Optional.empty())
                .map(Mistake::cause);
    }

    /** Whether more of the lock's signatures verify with another witness in the place of its first. */
    private static boolean hasMisplacedWitness(Submission submission, ScriptGroup group, Trials trials) {
        List<Bytes> witnesses = group.resolved().tx().witnesses();
        int first = group.inputs().getFirst();
        long validBefore = validKeys(submission, witnesses, group, trials);
        return IntStream.range(0, witnesses.size()).filter(i -> i != first && !witnesses.get(i).isEmpty())
                .limit(MAX_SWAPS)
                .anyMatch(i -> validKeys(submission, swapped(witnesses, first, i), group, trials) > validBefore);
    }

    private static long validKeys(Submission submission, List<Bytes> witnesses, ScriptGroup group, Trials trials) {
        Verdict verdict = trials.validate(
                new Submission(null, submission.chain(), submission.network(),
                        Transaction.withWitnesses(submission.tx(), witnesses), submission.spent(), null));
        return verdict.locks().stream().filter(lock -> lock.inputs().contains(group.inputs().getFirst()))
                .flatMap(lock -> lock.keys().stream()).filter(key -> key.status() == KeyStatus.VALID).count();
    }

    private static List<Bytes> swapped(List<Bytes> original, int one, int other) {
        List<Bytes> witnesses = new ArrayList<>(original);
        while (witnesses.size() <= one) {
            witnesses.add(Bytes.EMPTY);
        }
        Collections.swap(witnesses, one, other);
        return witnesses;
    }
}
