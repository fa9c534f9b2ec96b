package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.KeyPage;
import dev.sluice.chain.accumulate.wire.LiteIdentity;
import dev.sluice.chain.accumulate.wire.Schemas;
import dev.sluice.chain.accumulate.wire.Signature;
import dev.sluice.chain.accumulate.wire.SignedTransaction;
import dev.sluice.chain.accumulate.wire.Transaction;
import dev.sluice.chain.accumulate.wire.Url;
import dev.sluice.chain.accumulate.wire.Vote;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.validation.VerdictBounds;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One signer's votes on one transaction, along one path of delegation. Its delegates' tallies are its children. */
final class SignerVotes {
    /** The vote of one of its entries. */
    record Cast(SignerVotes tally, int entry, Vote vote, boolean byInitiator) {}

    private static final String UNKNOWN_SCHEME = "unknown";
    private static final String DELEGATE = "delegate";

    private final Url url;
    private final @Nullable SignerVotes delegator;
    private final Bytes target;
    private final @Nullable Transaction transaction;
    private final boolean lite;
    private final @Nullable KeyPage page;
    private final Map<String, SignerVotes> delegates = new LinkedHashMap<>();
    private final Map<Integer, KeyReport> signers = new HashMap<>();
    /** The votes that gave its first outcome or, while it has none, the latest votes. */
    private List<Vote> votes = List.of();
    private @Nullable Vote outcome;

    /** Takes any one of the transaction's signatures. */
    SignerVotes(Url url, @Nullable SignerVotes delegator, SignedTransaction signedTx, KeyPages pages) {
        this.url = url;
        this.delegator = delegator;
        this.target = signedTx.target();
        this.transaction = signedTx.transaction();
        this.lite = LiteIdentity.owns(url);
        this.page = lite ? null : pages.find(url);
    }

    /** Identifies a signer. A lite identity is the same signer under any path. */
    static String nameOf(Url url) {
        return LiteIdentity.owns(url) ? url.host() : url.folded();
    }

    /** A key for its authority and transaction. Tallies with the same key share the authority's vote. */
    String voteKey() {
        return target + authority();
    }

    boolean isDelegate() {
        return delegator != null;
    }

    SignerVotes delegate(Url delegate, SignedTransaction signedTx, KeyPages pages) {
        return delegates.computeIfAbsent(nameOf(delegate), _ -> new SignerVotes(delegate, this, signedTx, pages));
    }

    /** Records a signature by one of its own keys, and returns its vote. A suggestion has none. */
    @Nullable
    Cast add(SignedTransaction signedTx, Bytes keyHash, KeyStatus status) {
        Signature signature = signedTx.signature();
        KeyPage.Entry entry = page == null ? null : page.entryOf(keyHash);
        if (entry == null && !(lite && LiteIdentity.isNamedAfter(url, keyHash))) {
            return null;
        }
        int index = entry == null ? 0 : entry.index();
        var key = new KeyReport(lite ? signature.publicKey() : keyHash, signature.type().scheme().label(), status);
        signers.merge(index, key, (earlier, later) -> status == KeyStatus.INVALID ? later : earlier);
        return signature.vote() == Vote.SUGGEST ? null : new Cast(this, index, signature.vote(), signedTx.initiates());
    }

    /** Its vote after one more entry has voted, given all votes so far. Null if it needs more. */
    @Nullable
    Vote weigh(Cast cast, Collection<Vote> standing) {
        Vote result;
        if (transaction != null && updatesOwnBooksKey()) {
            result = cast.byInitiator() && transaction.account().folded().equals(url.folded()) ? cast.vote() : null;
        } else {
            result = page == null ? cast.vote() : page.outcome(standing);
        }
        if (outcome == null) {
            votes = List.copyOf(standing);
            outcome = result;
        }
        return result;
    }

    /** Its vote as an entry of its delegator; null if that does not list it, or may not sign. */
    @Nullable
    Cast passOn(Vote vote) {
        KeyPage.Entry entry = delegator == null ? null : delegator.entryOf(this);
        if (delegator == null || entry == null || delegator.objection() != null) {
            return null;
        }
        delegator.signers.putIfAbsent(entry.index(), listed(entry).withStatus(KeyStatus.VALID));
        return new Cast(delegator, entry.index(), vote, false);
    }

    boolean accepts() {
        return outcome == Vote.ACCEPT;
    }

    /** After counting, why it does not accept. */
    Rejection shortfall() {
        Url missing = missingPage();
        return missing == null
                ? Rejection.of(Reason.INSUFFICIENT_SIGNATURES, url + ": " + standing())
                : Rejection.of(Reason.MISSING_SPENT_OUTPUT,
                        "the delegating page " + missing + " is not in spent, so its votes can't be counted");
    }

    /** Adds its own report and its delegates', until there are more than a verdict shows. */
    void report(List<LockReport> reports, boolean counted) {
        if (reports.size() > VerdictBounds.LOCKS) {
            return;
        }
        List<KeyReport> keys = page == null
                ? List.copyOf(signers.values())
                : page.entries().stream().limit(VerdictBounds.KEYS + 1)
                        .map(entry -> signers.getOrDefault(entry.index(), listed(entry)))
                        .toList();
        int threshold = page == null ? (lite ? 1 : 0) : page.acceptThreshold();
        reports.add(new LockReport(lite ? "lite-identity" : "key-page", List.of(), 0, threshold, keys, url.toString(),
                note(counted)));
        delegates.values().forEach(delegate -> delegate.report(reports, counted));
    }

    private @Nullable String note(boolean counted) {
        var note = new StringJoiner("; ");
        if (isMissing()) {
            note.add("not supplied, so its votes are not counted");
        } else if (counted && (page != null || !accepts())) {
            note.add(standing());
        }
        if (delegator != null) {
            boolean unlisted = !delegator.isMissing() && delegator.entryOf(this) == null;
            note.add("signs for " + delegator.url + (unlisted ? ", which does not list it as a delegate" : ""));
        }
        return note.length() == 0 ? null : note.toString();
    }

    private String standing() {
        Rejection objection = objection();
        if (objection != null) {
            return "threshold not met: " + objection.message();
        }
        if (updatesOwnBooksKey()) {
            return accepts()
                    ? "threshold met: the initiator alone can update its key"
                    : "threshold not met by this envelope: only the initiator, on its own page, can update its key";
        }
        int accepts = Collections.frequency(votes, Vote.ACCEPT);
        int threshold = page == null ? 1 : page.acceptThreshold();
        var count = new StringBuilder(
                accepts + (accepts == 1 ? " vote" : " votes") + " to accept, " + threshold + " needed");
        if (votes.size() > accepts) {
            int rejects = Collections.frequency(votes, Vote.REJECT);
            count.append(", " + rejects + " to reject, " + (votes.size() - accepts - rejects) + " abstaining");
        }
        if (page != null && Long.compareUnsigned(votes.size(), page.responseThreshold()) < 0) {
            count.append(", " + Long.toUnsignedString(page.responseThreshold()) + " must vote");
        }
        if (outcome == null) {
            return "threshold not met by this envelope: " + count;
        }
        return accepts()
                ? "threshold met: " + count
                : "threshold not met, and it " + (outcome == Vote.REJECT ? "rejects: " : "abstains: ") + count;
    }

    /** Its key book, for which any one page may vote, or the lite identity. */
    private String authority() {
        return lite ? Url.PREFIX + url.host() : url.book();
    }

    private boolean updatesOwnBooksKey() {
        return transaction != null && transaction.type() == Schemas.UPDATE_KEY && !lite
                && transaction.account().book().equals(url.book());
    }

    /** Only a delegator can have an objection here. An objection to a direct signer rejects the envelope earlier. */
    private @Nullable Rejection objection() {
        return page == null || transaction == null ? null : page.checkSigner(transaction);
    }

    private KeyPage.@Nullable Entry entryOf(SignerVotes delegate) {
        return page == null ? null : page.entryDelegatingTo(delegate.authority());
    }

    private boolean isMissing() {
        return !lite && page == null;
    }

    private @Nullable Url missingPage() {
        return isMissing()
                ? url
                : delegates.values().stream().map(SignerVotes::missingPage).filter(Objects::nonNull).findFirst()
                        .orElse(null);
    }

    /** A page holds only hashes, so a key's scheme is not known until it signs. */
    private static KeyReport listed(KeyPage.Entry entry) {
        Url delegate = entry.delegate();
        return delegate == null
                ? new KeyReport(entry.keyHash(), UNKNOWN_SCHEME, KeyStatus.ABSENT)
                : new KeyReport(entry.keyHash(), DELEGATE, KeyStatus.ABSENT, delegate.toString());
    }
}
