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
 * Runs all of a transaction's locks one step at a time, so that no signature is verified if a cheap check fails in any
 * lock. An unsupported lock does not stop the others, because a definite failure is the more useful answer.
 */
final class LockRunner {
    private final ResolvedTransaction resolved;
    private final List<Lock> locks;
    private @Nullable Rejection failure;
    private @Nullable Rejection unsupported;

    /** A lock whose signatures are the pending checks in this range. */
    private record Waiting(Lock lock, int from, int to) {}

    LockRunner(ResolvedTransaction resolved, List<Lock> locks) {
        this.resolved = resolved;
        this.locks = locks;
    }

    ChainResult run(Budget budget) {
        // Every lock is read, even after a failure, so that each has its report.
        List<Lock> readable = new ArrayList<>(locks.size());
        for (Lock lock : locks) {
            if (passes(lock, lock::read)) {
                readable.add(lock);
            }
        }
        if (failure == null) {
            failure = budget.check(resolved, readable);
        }
        List<SignatureCheck<?>> checks = new ArrayList<>();
        List<Waiting> waiting = new ArrayList<>();
        for (Lock lock : readable) {
            int from = checks.size();
            if (failure == null && passes(lock, () -> checks.addAll(lock.verify())) && checks.size() > from) {
                waiting.add(new Waiting(lock, from, checks.size()));
            }
        }
        if (failure != null || checks.isEmpty()) {
            return decision();
        }
        return new ChainResult.Pending(checks, valid -> conclude(waiting, valid));
    }

    private Decision conclude(List<Waiting> waiting, boolean[] valid) {
        for (Waiting each : waiting) {
            passes(each.lock(), () -> each.lock().conclude(Arrays.copyOfRange(valid, each.from(), each.to())));
        }
        return decision();
    }

    /** Runs one step of a lock, and keeps the first rejection of each kind. */
    private boolean passes(Lock lock, Runnable step) {
        try {
            step.run();
            return true;
        } catch (RejectedException e) {
            Rejection rejection = e.rejection().atInput(lock.group().inputs().getFirst());
            if (rejection.reason() == Reason.UNSUPPORTED_LOCK) {
                unsupported = Objects.requireNonNullElse(unsupported, rejection);
            } else {
                failure = Objects.requireNonNullElse(failure, rejection);
            }
            return false;
        }
    }

    private Decision decision() {
        return new Decision(resolved.tx().id().toHex(), failure != null ? failure : unsupported,
                locks.stream().map(Lock::report).toList());
    }
}
