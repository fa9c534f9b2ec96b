package dev.sluice.chain.accumulate;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.judge.VerdictBounds;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One signer's votes on one transaction, along one path of delegation. Its delegates' tallies hang below it. */
final class Tally {
    private static final String UNKNOWN_SCHEME = "unknown";
    private static final String DELEGATE = "delegate";

    private final Url url;
    private final @Nullable Tally delegator;
    private final boolean lite;
    private final @Nullable KeyPage page;
    private final Map<String, Tally> delegates = new LinkedHashMap<>();
    private final Map<Integer, KeyReport> signers = new HashMap<>();
    private final Map<Integer, Vote> votes = new HashMap<>();
    private boolean updatesOwnKey;
    private @Nullable Vote outcome;

    Tally(Url url, @Nullable Tally delegator, Pages pages) {
        this.url = url;
        this.delegator = delegator;
        this.lite = LiteIdentity.owns(url);
        this.page = lite ? null : pages.find(url);
    }

    /** What tells one signer from another: a lite identity may sign under any path. */
    static String nameOf(Url url) {
        return LiteIdentity.owns(url) ? url.host() : url.folded();
    }

    /** Its book, for which any one page can speak, or the lite identity. */
    String authority() {
        return lite ? Url.PREFIX + url.host() : url.book();
    }

    Tally delegate(Url delegate, Pages pages) {
        return delegates.computeIfAbsent(nameOf(delegate), _ -> new Tally(delegate, this, pages));
    }

    /** Notes a signature by one of its own keys. A later vote of a key replaces an earlier one. */
    void add(Claim claim, Bytes keyHash, KeyStatus status) {
        Signature signature = claim.signature();
        KeyPage.Entry entry = page == null ? null : page.entryOf(keyHash);
        if (entry == null && !(lite && LiteIdentity.isNamedAfter(url, keyHash))) {
            return;
        }
        int index = entry == null ? 0 : entry.index();
        var key = new KeyReport(lite ? signature.publicKey() : keyHash, signature.type().scheme().label(), status);
        signers.merge(index, key, (earlier, later) -> status == KeyStatus.INVALID ? later : earlier);
        if (signature.vote() != Vote.SUGGEST) {
            votes.put(index, signature.vote());
            updatesOwnKey |= claim.initiates() && claim.transaction() != null
                    && claim.transaction().type() == Schemas.UPDATE_KEY;
        }
    }

    /** Settles the outcome, from the furthest delegates up. Only for an envelope whose every signature is good. */
    void count() {
        for (Tally delegate : delegates.values()) {
            delegate.count();
            KeyPage.Entry entry = entryOf(delegate);
            if (entry != null && delegate.outcome != null) {
                votes.put(entry.index(), delegate.outcome);
                signers.putIfAbsent(entry.index(), listed(entry).withStatus(KeyStatus.VALID));
                updatesOwnKey |= delegate.updatesOwnKey;
            }
        }
        if (updatesOwnKey) {
            outcome = Vote.ACCEPT;
        } else {
            outcome = page == null ? votes.get(0) : page.outcome(votes.values());
        }
    }

    boolean accepts() {
        return outcome == Vote.ACCEPT;
    }

    /** Why it does not accept, once counted. */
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
        if (updatesOwnKey) {
            return "threshold met: the initiator alone can update its key";
        }
        int accepts = Collections.frequency(votes.values(), Vote.ACCEPT);
        int threshold = page == null ? 1 : page.acceptThreshold();
        var count = new StringBuilder(
                accepts + (accepts == 1 ? " vote" : " votes") + " to accept, " + threshold + " needed");
        if (votes.size() > accepts) {
            int rejects = Collections.frequency(votes.values(), Vote.REJECT);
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

    private KeyPage.@Nullable Entry entryOf(Tally delegate) {
        return page == null ? null : page.entryDelegatingTo(delegate.authority());
    }

    private boolean isMissing() {
        return !lite && page == null;
    }

    private @Nullable Url missingPage() {
        return isMissing()
                ? url
                : delegates.values().stream().map(Tally::missingPage).filter(Objects::nonNull).findFirst().orElse(null);
    }

    /** A page holds only hashes, so a key's scheme is not known until it signs. */
    private static KeyReport listed(KeyPage.Entry entry) {
        Url delegate = entry.delegate();
        return delegate == null
                ? new KeyReport(entry.keyHash(), UNKNOWN_SCHEME, KeyStatus.ABSENT)
                : new KeyReport(entry.keyHash(), DELEGATE, KeyStatus.ABSENT, delegate.toString());
    }
}
