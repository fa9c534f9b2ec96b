package dev.sluice.chain.ckb.rules;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.Decision;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes all of one transaction's locks through their steps together, so that no signature is verified while a cheap
 * check fails. A lock that Sluice can't judge stops nothing: a definite fault in another is the more useful answer.
 */
final class LockRunner {
    private final ResolvedTransaction spend;
    private final List<Lock> locks;
    private @Nullable Rejection fault;
    private @Nullable Rejection doubt;

    LockRunner(ResolvedTransaction spend, List<Lock> locks) {
        this.spend = spend;
        this.locks = locks;
    }

    ChainResult examine(Budget budget) {
        // Every lock is read, even after a fault, so that each has its report.
        locks.forEach(lock -> attempt(lock, lock::read));
        if (fault != null) {
            return decision();
        }
        try {
            budget.admit(spend, locks);
        } catch (RejectedException e) {
            fault = e.rejection();
        }
        List<SignatureCheck<?>> checks = new ArrayList<>();
        int[] checksBefore = new int[locks.size() + 1];
        for (int i = 0; i < locks.size() && fault == null; i++) {
            Lock lock = locks.get(i);
            attempt(lock, () -> checks.addAll(lock.verify()));
            checksBefore[i + 1] = checks.size();
        }
        if (fault != null || checks.isEmpty()) {
            return decision();
        }
        return new ChainResult.Pending(checks, valid -> conclude(valid, checksBefore));
    }

    private Decision conclude(boolean[] valid, int[] checksBefore) {
        for (int i = 0; i < locks.size(); i++) {
            Lock lock = locks.get(i);
            boolean[] own = Arrays.copyOfRange(valid, checksBefore[i], checksBefore[i + 1]);
            attempt(lock, () -> lock.conclude(own));
        }
        return decision();
    }

    private void attempt(Lock lock, Runnable step) {
        try {
            step.run();
        } catch (RejectedException e) {
            Rejection rejection = e.rejection().atInput(lock.group().inputs().getFirst());
            if (rejection.reason() == Reason.UNSUPPORTED_LOCK) {
                doubt = Objects.requireNonNullElse(doubt, rejection);
            } else {
                fault = Objects.requireNonNullElse(fault, rejection);
            }
        }
    }

    private Decision decision() {
        return new Decision(spend.tx().id().toHex(), fault != null ? fault : doubt,
                locks.stream().map(Lock::report).toList());
    }
}
