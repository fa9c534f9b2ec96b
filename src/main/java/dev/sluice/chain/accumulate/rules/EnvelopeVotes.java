package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.SignedTransaction;
import dev.sluice.chain.accumulate.wire.Url;
import dev.sluice.chain.accumulate.wire.Vote;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The votes in one envelope. A node counts them only after admission, together with those of earlier envelopes. */
final class EnvelopeVotes {
    private final KeyPages pages;
    private final Map<Bytes, Map<String, SignerVotes>> byTransaction = new LinkedHashMap<>();
    private final Queue<SignerVotes.Cast> casts = new ArrayDeque<>();
    /** For each authority and transaction, the tally that gave the authority's vote. Only its first vote counts. */
    private final Map<String, SignerVotes> deciders = new HashMap<>();
    private boolean counted;

    EnvelopeVotes(KeyPages pages) {
        this.pages = pages;
    }

    /** The tally that a signature belongs to. */
    SignerVotes tallyOf(SignedTransaction signedTx) {
        List<Url> path = new ArrayList<>(signedTx.signature().delegators().reversed());
        path.add(signedTx.signature().signer());
        Url outermost = path.removeFirst();
        SignerVotes tally = byTransaction.computeIfAbsent(signedTx.target(), _ -> new LinkedHashMap<>())
                .computeIfAbsent(SignerVotes.nameOf(outermost), _ -> new SignerVotes(outermost, null, signedTx, pages));
        for (Url delegate : path) {
            tally = tally.delegate(delegate, signedTx, pages);
        }
        return tally;
    }

    void add(SignedTransaction signedTx, Bytes keyHash, KeyStatus status) {
        enqueue(tallyOf(signedTx).add(signedTx, keyHash, status));
    }

    /**
     * Counts the votes as a node does: the envelope's in order, and then those that delegates pass on. Once a book has
     * voted, its signatures are cleared. Call it only if every signature is valid.
     */
    void count() {
        Map<String, Map<SignerVotes, Map<Integer, Vote>>> open = new HashMap<>();
        while (!casts.isEmpty()) {
            SignerVotes.Cast cast = casts.remove();
            SignerVotes tally = cast.tally();
            String voteKey = tally.voteKey();
            Map<Integer, Vote> votes = open.computeIfAbsent(voteKey, _ -> new HashMap<>()).computeIfAbsent(tally,
                    _ -> new HashMap<>());
            votes.put(cast.entry(), cast.vote());
            Vote outcome = tally.weigh(cast, votes.values());
            if (outcome != null) {
                open.remove(voteKey);
                if (tally.isDelegate()) {
                    enqueue(tally.passOn(outcome));
                } else {
                    deciders.putIfAbsent(voteKey, tally);
                }
            }
        }
        counted = true;
    }

    /** After {@link #count}: null if every book and lite identity that signs a transaction accepts it. */
    @Nullable
    Rejection shortfall() {
        for (Map<String, SignerVotes> tallies : byTransaction.values()) {
            for (SignerVotes tally : tallies.values()) {
                SignerVotes speaker = deciders.getOrDefault(tally.voteKey(), tally);
                if (!speaker.accepts()) {
                    return speaker.shortfall();
                }
            }
        }
        return null;
    }

    List<LockReport> reports() {
        List<LockReport> reports = new ArrayList<>();
        byTransaction.values().forEach(tallies -> tallies.values().forEach(tally -> tally.report(reports, counted)));
        return reports;
    }

    private void enqueue(SignerVotes.@Nullable Cast cast) {
        if (cast != null) {
            casts.add(cast);
        }
    }
}
