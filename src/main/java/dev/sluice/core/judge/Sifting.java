package dev.sluice.core.judge;

import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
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
final class Sifting {

    private final Judge judge;
    private final String policy;
    private final boolean takesFingerprints;
    private final @Nullable Predicate<Fingerprint> acceptedBefore;
    private final Map<Fingerprint, Entry> earliest = new ConcurrentHashMap<>();
    private final Set<Fingerprint> acceptedNow = new HashSet<>();
    private final List<Entry> entries = new ArrayList<>();

    private Sifting(Judge judge, String policy, boolean takesFingerprints,
            @Nullable Predicate<Fingerprint> acceptedBefore) {
        this.judge = judge;
        this.takesFingerprints = takesFingerprints;
        this.policy = policy;
        this.acceptedBefore = acceptedBefore;
    }

    static Sifting refusingRepeats(Judge judge, String policy, Predicate<Fingerprint> acceptedBefore) {
        return new Sifting(judge, policy, true, acceptedBefore);
    }

    static Sifting keepingRepeats(Judge judge, String policy, boolean takesFingerprints) {
        return new Sifting(judge, policy, takesFingerprints, null);
    }

    void add(Supplier<Received> reader) {
        entries.add(new Entry(entries.size(), reader));
    }

    /** Rules on the first record, and on as many of the next as there is time for. */
    List<Ruling> run(Workers workers, BooleanSupplier outOfTime) {
        workers.forEach(entries, entry -> {
            if (entry.place == 0 || !outOfTime.getAsBoolean()) {
                entry.own.examine(entry::examine);
            }
        });
        List<Case> examined = entries.stream().map(entry -> entry.own).takeWhile(Case::isExamined).toList();
        CheckGroup.verifyAll(examined, workers, outOfTime);

        List<Ruling> rulings = new ArrayList<>(examined.size());
        for (Entry entry : entries.stream().takeWhile(each -> each.own.isSettled()).toList()) {
            if (entry.needsOwnJudgement()) {
                if (outOfTime.getAsBoolean()) {
                    break;
                }
                entry.twin = null;
                entry.own.examine(judge);
                CheckGroup.verifyAll(List.of(entry.own), workers);
            }
            rulings.add(entry.conclude());
        }
        return rulings;
    }

    private final class Entry {
        private final int place;
        private final Case own;
        private @Nullable Submission submission;
        private @Nullable Identity identity;
        private @Nullable Fingerprint fingerprint;
        /** An earlier record of the batch with the same fingerprint, which is verified in this one's place. */
        private @Nullable Entry twin;

        Entry(int place, Supplier<Received> reader) {
            this.place = place;
            this.own = new Case(reader, policy);
        }

        Examination examine(Submission read) {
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
            return Finding.rejected(identity.txId(), Ruling.REPEAT);
        }

        /** A twin's rejection may be for its encoding alone, so it binds only the very same bytes. */
        boolean needsOwnJudgement() {
            return twin != null && !acceptedNow.contains(fingerprint)
                    && !(twin.submission().tx().equals(submission().tx())
                            && twin.submission().spent().equals(submission().spent()));
        }

        Ruling conclude() {
            if (identity != null && fingerprint != null && acceptedNow.contains(fingerprint)) {
                own.settle(Finding.rejected(identity.txId(), Ruling.REPEAT));
            } else if (twin != null) {
                own.settle(twin.own.finding());
            }
            Verdict verdict = own.conclude();
            if (!verdict.isAccepted()) {
                return new Ruling(verdict, null);
            }
            if (fingerprint != null && acceptedBefore != null) {
                acceptedNow.add(fingerprint);
            }
            return new Ruling(verdict,
                    new Ruling.Acceptance(submission(), fingerprint,
                            identity == null ? Claims.NONE : identity.claims()));
        }

        private Submission submission() {
            return Objects.requireNonNull(submission);
        }
    }
}
