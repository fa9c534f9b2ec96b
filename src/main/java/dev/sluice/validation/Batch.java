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
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One batch of a stream, in which a repeat of an accepted transaction is refused without being verified. */
final class Batch {

    private final ChainValidator judge;
    private final String policy;
    private final boolean takesFingerprints;
    private final @Nullable Predicate<Fingerprint> acceptedBefore;
    private final Map<Fingerprint, Entry> earliest = new ConcurrentHashMap<>();
    private final Set<Fingerprint> acceptedNow = new HashSet<>();
    private final List<Entry> entries = new ArrayList<>();

    private Batch(ChainValidator judge, String policy, boolean takesFingerprints,
            @Nullable Predicate<Fingerprint> acceptedBefore) {
        this.judge = judge;
        this.takesFingerprints = takesFingerprints;
        this.policy = policy;
        this.acceptedBefore = acceptedBefore;
    }

    static Batch refusingRepeats(ChainValidator judge, String policy, Predicate<Fingerprint> acceptedBefore) {
        return new Batch(judge, policy, true, acceptedBefore);
    }

    static Batch keepingRepeats(ChainValidator judge, String policy, boolean takesFingerprints) {
        return new Batch(judge, policy, takesFingerprints, null);
    }

    void add(Supplier<Received> reader) {
        entries.add(new Entry(entries.size(), reader));
    }

    /** Rules on the first record, and on as many of the next as there is time for. */
    List<ValidatedRecord> run(WorkerPool workers, BooleanSupplier outOfTime) {
        workers.forEach(entries, entry -> {
            if (entry.place == 0 || !outOfTime.getAsBoolean()) {
                entry.own.examine(entry::examine);
            }
        });
        List<ValidationTask> examined = entries.stream().map(entry -> entry.own).takeWhile(ValidationTask::isExamined)
                .toList();
        SignatureBatch.verifyAll(examined, workers, outOfTime);

        List<ValidatedRecord> rulings = new ArrayList<>(examined.size());
        for (Entry entry : entries.stream().takeWhile(each -> each.own.isSettled()).toList()) {
            if (entry.needsOwnJudgement()) {
                if (outOfTime.getAsBoolean()) {
                    break;
                }
                entry.twin = null;
                entry.own.examine(judge);
                SignatureBatch.verifyAll(List.of(entry.own), workers);
            }
            rulings.add(entry.conclude());
        }
        return rulings;
    }

    private final class Entry {
        private final int place;
        private final ValidationTask own;
        private @Nullable Submission submission;
        private @Nullable TransactionIdentity identity;
        private @Nullable Fingerprint fingerprint;
        /** An earlier record of the batch with the same fingerprint, which is verified in this one's place. */
        private @Nullable Entry twin;

        Entry(int place, Supplier<Received> reader) {
            this.place = place;
            this.own = new ValidationTask(reader, policy);
        }

        ChainResult examine(Submission read) {
            submission = read;
            identity = judge.identify(read);
            if (identity == null) {
                return judge.examine(read);
            }
            fingerprint = takesFingerprints
                    ? Fingerprint.ofSubmission(read.chain(), read.network(), policy, identity)
                    : null;
            if (fingerprint == null || acceptedBefore == null) {
                return judge.examine(read, identity);
            }
            if (!acceptedBefore.test(fingerprint)) {
                Entry first = earliest.merge(fingerprint, this, (one, other) -> one.place < other.place ? one : other);
                if (first.place == place) {
                    return judge.examine(read, identity);
                }
                twin = first;
            }
            return Decision.rejected(identity.txId(), ValidatedRecord.DUPLICATE);
        }

        /** A twin's rejection may be for its encoding alone, so it binds only the very same bytes. */
        boolean needsOwnJudgement() {
            return twin != null && !acceptedNow.contains(fingerprint)
                    && !(twin.submission().tx().equals(submission().tx())
                            && twin.submission().spent().equals(submission().spent()));
        }

        ValidatedRecord conclude() {
            if (identity != null && fingerprint != null && acceptedNow.contains(fingerprint)) {
                own.settle(Decision.rejected(identity.txId(), ValidatedRecord.DUPLICATE));
            } else if (twin != null) {
                own.settle(twin.own.finding());
            }
            Verdict verdict = own.conclude();
            if (!verdict.isAccepted()) {
                return new ValidatedRecord(verdict, null);
            }
            if (fingerprint != null && acceptedBefore != null) {
                acceptedNow.add(fingerprint);
            }
            return new ValidatedRecord(verdict,
                    new ValidatedRecord.Acceptance(submission(), fingerprint,
                            identity == null ? Claims.NONE : identity.claims()));
        }

        private Submission submission() {
            return Objects.requireNonNull(submission);
        }
    }
}
