package dev.sluice.validation;

import dev.sluice.crypto.BatchVerifier;
import dev.sluice.crypto.SignatureCheck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The signature checks of a whole batch that share a verifier. */
final class SignatureBatch<S> {
    /** Deciding goes on this long past the deadline, so that verified signatures are rarely thrown away. */
    private static final long GRACE_NANOS = 200_000_000;

    private record Entry<S>(ValidationTask owner, int index, S signature) {}

    private final BatchVerifier<S> verifier;
    private final List<Entry<S>> entries = new ArrayList<>();

    private SignatureBatch(BatchVerifier<S> verifier) {
        this.verifier = verifier;
    }

    /**
     * Runs the signature checks of all tasks, shared evenly among the threads, and then decides each task. After the
     * deadline, it may leave any task but the first undecided.
     */
    static void verifyAll(List<ValidationTask> tasks, WorkerPool workers, BooleanSupplier outOfTime) {
        Map<BatchVerifier<?>, SignatureBatch<?>> groups = new LinkedHashMap<>();
        for (ValidationTask owner : tasks) {
            List<SignatureCheck<?>> checks = owner.checks();
            for (int i = 0; i < checks.size(); i++) {
                add(groups, owner, i, checks.get(i));
            }
        }
        List<Runnable> jobs = new ArrayList<>();
        groups.values().forEach(group -> group.addJobs(jobs, workers.threads()));
        workers.forEach(jobs, Runnable::run);
        // Deciding needs a time limit too: it may run a chain's rules again, on a costlier path than before.
        long graceEnd = System.nanoTime() + GRACE_NANOS;
        List<ValidationTask> open = tasks.stream().filter(each -> !each.isDecided()).toList();
        workers.forEach(open, each -> {
            if (each.equals(tasks.getFirst()) || System.nanoTime() - graceEnd < 0 || !outOfTime.getAsBoolean()) {
                each.decide(each.decision());
            }
        });
    }

    @SuppressWarnings("unchecked") // The cast is safe, as each group is keyed by its own verifier.
    private static <S> void add(Map<BatchVerifier<?>, SignatureBatch<?>> groups, ValidationTask owner, int index,
            SignatureCheck<S> check) {
        var group = (SignatureBatch<S>) groups.computeIfAbsent(check.verifier(),
                _ -> new SignatureBatch<>(check.verifier()));
        group.entries.add(new Entry<>(owner, index, check.signature()));
    }

    private void addJobs(List<Runnable> jobs, int threads) {
        int rounds = Math.ceilDiv(entries.size(), verifier.fullBatch() * threads);
        int share = Math.max(Math.ceilDiv(entries.size(), rounds * threads), verifier.leastShare());
        for (int from = 0; from < entries.size(); from += share) {
            List<Entry<S>> part = entries.subList(from, Math.min(entries.size(), from + share));
            jobs.add(() -> verify(part));
        }
    }

    private void verify(List<Entry<S>> part) {
        try {
            boolean[] valid = verifier.verify(part.stream().map(Entry::signature).toList());
            for (int i = 0; i < part.size(); i++) {
                part.get(i).owner().recordResult(part.get(i).index(), valid[i]);
            }
        } catch (RuntimeException | Error fault) {
            if (part.size() == 1) {
                part.getFirst().owner().abandon(fault);
            } else {
                part.forEach(entry -> verify(List.of(entry)));
            }
        }
    }
}
