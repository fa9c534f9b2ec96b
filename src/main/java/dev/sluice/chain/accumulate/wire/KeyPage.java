package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A set of key hashes and delegates, with its thresholds. Numbers are unsigned. */
public final class KeyPage {
    /** A member: a key's hash, a book that may sign in its place, or both. */
    public record Entry(int index, Bytes keyHash, long lastUsedOn, @Nullable Url delegate) {}

    private static final int BARS_UPDATE_KEY_PAGE = 2;
    private static final int BARS_UPDATE_ACCOUNT_AUTH = 4;

    private final @Nullable Url url;
    private final int acceptThreshold;
    private final long rejectThreshold;
    private final long responseThreshold;
    private final long version;
    private final long blacklist;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Bytes, Entry> byKeyHash = new HashMap<>();
    private final Map<String, Entry> byDelegate = new HashMap<>();

    /** Throws {@link RejectedException} if no node could hold such a page. */
    public KeyPage(Bytes bytes) {
        Fields fields = Decoder.decode(bytes, Schemas.KEY_PAGE);
        for (Fields each : fields.all(9, Fields.class)) {
            var entry = new Entry(entries.size(), each.bytes(1), each.uint(2), each.url(3));
            entries.add(entry);
            byKeyHash.putIfAbsent(entry.keyHash(), entry);
            if (entry.delegate() != null) {
                byDelegate.putIfAbsent(entry.delegate().folded(), entry);
            }
        }
        long accepts = fields.uint(4);
        if (Long.compareUnsigned(accepts, entries.size()) > 0) {
            throw new RejectedException(Reason.MALFORMED_LOCK, "its threshold is " + Long.toUnsignedString(accepts)
                    + ", and it has only " + entries.size() + " entries");
        }
        url = fields.url(2);
        acceptThreshold = Math.max(1, (int) accepts);
        rejectThreshold = fields.has(5) ? fields.uint(5) : acceptThreshold;
        responseThreshold = fields.uint(6);
        version = fields.uint(8);
        blacklist = fields.uint(10);
    }

    public @Nullable Url url() {
        return url;
    }

    public int acceptThreshold() {
        return acceptThreshold;
    }

    public long version() {
        return version;
    }

    public List<Entry> entries() {
        return entries;
    }

    public @Nullable Entry entryOf(Bytes keyHash) {
        return byKeyHash.get(keyHash);
    }

    /** The entry that delegates to a book or lite identity, whose URL is given in lower case. */
    public @Nullable Entry entryDelegatingTo(String authority) {
        return byDelegate.get(authority);
    }

    /** Why the page may not sign, directly or by a delegate, or null if it may. The page must have a URL. */
    public @Nullable Rejection checkSigner(Transaction transaction) {
        Url own = Objects.requireNonNull(url);
        Url changed = transaction.account();
        if (transaction.type() == Schemas.UPDATE_KEY_PAGE && changed.book().equals(own.book())) {
            if (own.pageNumber() > changed.pageNumber()) {
                return Rejection.of(Reason.INSUFFICIENT_PRIORITY,
                        own + " can't change page " + changed.pageNumber() + " of its book, which ranks above it");
            }
            if (own.pageNumber() == changed.pageNumber() && transaction.changesPermissions()) {
                return Rejection.of(Reason.INSUFFICIENT_PRIORITY,
                        own + " can't change what it is itself allowed to sign");
            }
        }
        return isBarredFrom(transaction)
                ? Rejection.of(Reason.FORBIDDEN_KEY, own + " is barred from signing " + transaction.typeName())
                : null;
    }

    private boolean isBarredFrom(Transaction transaction) {
        return (transaction.type() == Schemas.UPDATE_KEY_PAGE && (blacklist & BARS_UPDATE_KEY_PAGE) != 0)
                || (transaction.type() == Schemas.UPDATE_ACCOUNT_AUTH && (blacklist & BARS_UPDATE_ACCOUNT_AUTH) != 0);
    }

    /** The page's vote, given one vote from each entry that has voted, or null if it needs more votes. */
    public @Nullable Vote outcome(Collection<Vote> votes) {
        if (Long.compareUnsigned(votes.size(), responseThreshold) < 0) {
            return null;
        }
        int accepts = Collections.frequency(votes, Vote.ACCEPT);
        int rejects = Collections.frequency(votes, Vote.REJECT);
        int silent = entries.size() - votes.size();
        if (accepts >= acceptThreshold) {
            return Vote.ACCEPT;
        }
        if (Long.compareUnsigned(rejects, rejectThreshold) >= 0) {
            return Vote.REJECT;
        }
        boolean open = accepts + silent >= acceptThreshold
                || Long.compareUnsigned(rejects + silent, rejectThreshold) >= 0;
        return open ? null : Vote.ABSTAIN;
    }

    public long responseThreshold() {
        return responseThreshold;
    }
}
