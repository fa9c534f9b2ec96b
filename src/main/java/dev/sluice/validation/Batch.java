package dev.sluice.validation;

import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Claims;
import dev.sluice.spi.Decision;
import dev.sluice.spi.TransactionIdentity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The batch engine. Records pass through the stages decode, deduplicate, apply the chain's rules, verify signatures
 * and conclude. A duplicate of an accepted transaction is rejected without being verified.
 */
final class Batch {
    /** How much the caller needs to know about each accepted transaction. Each level costs more than the one before. */
    enum Detail {
        VERDICT, CLAIMS, FINGERPRINT
    }

    /** A transaction with so many signatures counts as large. */
    private static final int MANY_CHECKS = 256;

    /** A batch ends once its large transactions have so many signatures, as no time limit interrupts their checks. */
    private static final int MOST_CHECKS = 4_096;

    private final ChainValidator chains;
    private final String policy;
    private final Detail detail;
    private final @Nullable Predicate<Fingerprint> acceptedBefore;
    private final Map<Fingerprint, Entry> earliest = new ConcurrentHashMap<>();
    private final Set<Fingerprint> acceptedNow = new HashSet<>();
    private final AtomicInteger checksOfLarge = new AtomicInteger();

    /** With a null {@code acceptedBefore}, duplicates are validated like any other record. */
    Batch(ChainValidator chains, String policy, Detail detail, @Nullable Predicate<Fingerprint> acceptedBefore) {
        this.chains = chains;
        this.policy = policy;
        this.detail = detail;
        this.acceptedBefore = acceptedBefore;
    }

    /** Validates the first record, and as many of the following ones as time and {@link #MOST_CHECKS} allow. */
    <T> List<ValidatedRecord> run(List<T> records, Function<? super T, ? extends Received> decoder, WorkerPool workers,
            BooleanSupplier outOfTime) {
        List<Entry> entries = new ArrayList<>(records.size());
        records.forEach(each -> entries.add(new Entry(entries.size(), () -> decoder.apply(each))));

        // The first three stages run together on one worker, while the record is in that core's cache.
        workers.forEach(entries, entry -> {
            if (entry.position == 0 || (checksOfLarge.get() < MOST_CHECKS && !outOfTime.getAsBoolean())) {
                entry.task.decodeThen(submission -> deduplicateAndApplyRules(entry, submission));
                int checks = entry.task.checks().size();
                if (checks >= MANY_CHECKS) {
                    checksOfLarge.addAndGet(checks);
                }
            }
        });
        verifySignatures(entries, workers, outOfTime);
        return concludeInOrder(entries, workers, outOfTime);
    }

    private ChainResult deduplicateAndApplyRules(Entry entry, Submission submission) {
        entry.submission = submission;
        TransactionIdentity identity = detail == Detail.VERDICT ? null : chains.identify(submission);
        if (identity == null) {
            return chains.examine(submission);
        }
        entry.identity = identity;
        if (detail == Detail.FINGERPRINT) {
            entry.fingerprint = Fingerprint.ofSubmission(submission.chain(), submission.network(), policy, identity);
        }
        return isDuplicate(entry)
                ? Decision.rejected(identity.txId(), ValidatedRecord.DUPLICATE)
                : chains.examine(submission, identity);
    }

    private boolean isDuplicate(Entry entry) {
        Fingerprint fingerprint = entry.fingerprint;
        if (fingerprint == null || acceptedBefore == null) {
            return false;
        }
        Fingerprint older = Fingerprint.asOfFirstRelease(entry.submission().chain(), entry.submission().network(),
                policy, Objects.requireNonNull(entry.identity));
        if (acceptedBefore.test(fingerprint) || (older != null && acceptedBefore.test(older))) {
            return true;
        }
        Entry first = earliest.merge(fingerprint, entry, (one, other) -> one.position < other.position ? one : other);
        entry.original = first.position == entry.position ? null : first;
        return entry.original != null;
    }

    private static void verifySignatures(List<Entry> entries, WorkerPool workers, BooleanSupplier outOfTime) {
        SignatureBatch.verifyAll(
                entries.stream().map(entry -> entry.task).takeWhile(ValidationTask::isStarted).toList(), workers,
                outOfTime);
    }

    private List<ValidatedRecord> concludeInOrder(List<Entry> entries, WorkerPool workers, BooleanSupplier outOfTime) {
        List<ValidatedRecord> results = new ArrayList<>(entries.size());
        for (Entry entry : entries.stream().takeWhile(each -> each.task.isDecided()).toList()) {
            if (needsOwnValidation(entry)) {
                if (outOfTime.getAsBoolean()) {
                    break;
                }
                entry.original = null;
                entry.task.decodeThen(chains);
                verifySignatures(List.of(entry), workers, () -> false);
            }
            results.add(conclude(entry));
        }
        return results;
    }

    /** The original may have been rejected for its encoding alone, so its rejection applies only to the same bytes. */
    private boolean needsOwnValidation(Entry entry) {
        Entry original = entry.original;
        return original != null && !acceptedNow.contains(entry.fingerprint)
                && !(original.submission().tx().equals(entry.submission().tx())
                        && original.submission().spent().equals(entry.submission().spent()));
    }

    private ValidatedRecord conclude(Entry entry) {
        TransactionIdentity identity = entry.identity;
        if (identity != null && entry.fingerprint != null && acceptedNow.contains(entry.fingerprint)) {
            entry.task.decide(Decision.rejected(identity.txId(), ValidatedRecord.DUPLICATE));
        } else if (entry.original != null) {
            entry.task.decide(entry.original.task.decision());
        }
        Verdict verdict = entry.task.verdict();
        if (!verdict.isAccepted()) {
            return new ValidatedRecord(verdict, null);
        }
        if (entry.fingerprint != null && acceptedBefore != null) {
            acceptedNow.add(entry.fingerprint);
        }
        return new ValidatedRecord(verdict, new ValidatedRecord.Acceptance(entry.submission(), entry.fingerprint,
                identity == null ? Claims.NONE : identity.claims()));
    }

    private final class Entry {
        private final int position;
        private final ValidationTask task;
        private @Nullable Submission submission;
        private @Nullable TransactionIdentity identity;
        private @Nullable Fingerprint fingerprint;
        /** An earlier record of this batch with the same fingerprint, which is verified instead of this one. */
        private @Nullable Entry original;

        Entry(int position, Supplier<Received> decoder) {
            this.position = position;
            this.task = new ValidationTask(decoder, policy);
        }

        Submission submission() {
            return Objects.requireNonNull(submission);
        }
    }
}
