package dev.sluice.node.resolve;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.record.Unresolved;
import dev.sluice.spi.Chain;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.validation.BatchValidator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One submission, while the outputs that it spends are being found. Thread-safe. */
public final class Resolution {
    /** The heap that one missing or found output takes, beside its bytes. */
    private static final int OUTPUT_OVERHEAD = 400;
    /** A coinbase names this parent. */
    private static final Pattern NO_PARENT = Pattern.compile("0+");

    private final Submission submission;
    private final String txId;
    private final List<String> outpoints;
    private final BitSet gaps = new BitSet();
    private final Map<String, Set<String>> missingByParent = new LinkedHashMap<>();
    private final Map<String, SpentOutput> found = new HashMap<>();
    private long foundBytes;
    private volatile boolean wasLookedUp;
    private volatile Unresolved cause = Unresolved.PARENT_UNKNOWN;

    private Resolution(Submission submission, TransactionIdentity identity, List<SpentOutput> believed) {
        this.submission = submission;
        this.txId = identity.canonicalId();
        this.outpoints = identity.claims().names();
        for (int i = 0; i < outpoints.size(); i++) {
            String parent = Outpoints.parentOf(outpoints.get(i));
            if ((i >= believed.size() || believed.get(i).isMissing()) && !NO_PARENT.matcher(parent).matches()) {
                gaps.set(i);
                missingByParent.computeIfAbsent(parent, _ -> new LinkedHashSet<>()).add(outpoints.get(i));
            }
        }
    }

    /**
     * Null if there is nothing to resolve: the chain has no outputs, or the transaction will be rejected anyway.
     *
     * @throws RejectedException for {@link Unresolved#AMBIGUOUS}
     */
    static @Nullable Resolution of(Submission given, BatchValidator validator, boolean distrustsSender) {
        if (Chains.named(given.chain()).flatMap(Chain::outpoints).isEmpty()) {
            return null;
        }
        Submission submission = distrustsSender ? with(given, given.tx(), List.of()) : given;
        TransactionIdentity identity = validator.identify(submission);
        if (identity == null) {
            return null;
        }
        if (!distrustsSender) {
            return new Resolution(given, identity, identity.spent());
        }
        // The canonical form has no envelope, and so none of the outputs or heights that an envelope carries.
        Submission stripped = with(given, identity.canonical(), List.of());
        if (stripped.tx().length() != given.tx().length()) {
            // Bytes can be crafted to read both as a plain transaction and as a BEEF.
            TransactionIdentity again = validator.identify(stripped);
            if (again == null || !again.canonical().equals(stripped.tx())) {
                throw new RejectedException(Unresolved.AMBIGUOUS.rejection().orElseThrow());
            }
        }
        return new Resolution(stripped, identity, List.of());
    }

    private static Submission with(Submission given, Bytes tx, List<SpentOutput> spent) {
        return new Submission(given.id(), given.chain(), given.network(), tx, spent, given.relay());
    }

    public String txId() {
        return txId;
    }

    String chain() {
        return submission.chain();
    }

    String network() {
        return submission.network();
    }

    public synchronized boolean isComplete() {
        return missingByParent.isEmpty();
    }

    /** Why it is not complete, as far as is known now. */
    public Unresolved cause() {
        return cause;
    }

    /** Whether its node has been asked at least once. */
    public boolean wasLookedUp() {
        return wasLookedUp;
    }

    void noteLookUp(boolean answered) {
        cause = answered ? Unresolved.PARENT_UNKNOWN : Unresolved.NODE_UNREACHABLE;
        wasLookedUp = true;
    }

    void blame(Unresolved newCause) {
        cause = newCause;
    }

    synchronized List<String> missingParents() {
        return List.copyOf(missingByParent.keySet());
    }

    /** The first that are missing, up to as many as one call asks for. */
    synchronized List<String> nextOutpoints() {
        return missingByParent.values().stream().flatMap(Set::stream).limit(OutputFinder.OUTPOINTS_PER_CALL).toList();
    }

    /** Takes what the source has of one parent's outputs. Returns whether there was any. */
    synchronized boolean fill(String parent, Function<String, @Nullable SpentOutput> source) {
        Set<String> missing = missingByParent.get(parent);
        boolean changed = missing != null && missing.removeIf(outpoint -> {
            SpentOutput output = source.apply(outpoint);
            if (output != null) {
                found.put(outpoint, output);
                foundBytes += output.output().length() + output.data().length();
            }
            return output != null;
        });
        missingByParent.remove(parent, Set.<String>of());
        return changed;
    }

    void fill(Map<String, SpentOutput> outputs) {
        missingParents().forEach(parent -> fill(parent, outputs::get));
    }

    /** An estimate of the heap that it holds, beside the record that it came from. */
    public synchronized long heapBytes() {
        return submission.tx().length() + (long) outpoints.size() * OUTPUT_OVERHEAD + foundBytes;
    }

    /** The submission with the outputs found so far. */
    public synchronized Submission result() {
        List<SpentOutput> spent = new ArrayList<>(submission.spent());
        gaps.stream().forEach(input -> {
            while (spent.size() <= input) {
                spent.add(SpentOutput.MISSING);
            }
            spent.set(input, found.getOrDefault(outpoints.get(input), spent.get(input)));
        });
        return with(submission, submission.tx(), spent);
    }
}
