package dev.sluice.node.forward;

import dev.sluice.spi.node.NodeReply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Decides what to send next. Transactions go in their order of arrival, but never before a parent that is also here.
 * One whose refusal can pass is tried again until its deadline, and holds up only its descendants. Not thread-safe.
 */
final class ForwardQueue {
    static final int BATCH_TXS = 100;
    /** Under the least that nodes accept as a request: a CKB node takes 2 MiB, in hex. */
    private static final int BATCH_BYTES = 256 << 10;
    /** Reading this far ahead finds most parents that arrived after their children. */
    private static final long READ_AHEAD_BYTES = 8 << 20;
    private static final long RETRYING_BYTES = 64 << 20;
    private static final int PACKAGE_TXS = 25;
    private static final long FIRST_PAUSE_MILLIS = 500;
    private static final long LONGEST_PAUSE_MILLIS = 15_000;

    /** In a package, the last transaction is the child of the others. */
    record Batch(List<Outgoing> txs, boolean isPackage) {}

    /** A transaction that has left the queue, with the node's last word on it. */
    record Settled(Outgoing tx, NodeReply reply) {}

    private final long retryMillis;
    private final Set<Outgoing> all = new LinkedHashSet<>();
    /** Those that do not wait for a parent. */
    private final NavigableSet<Outgoing> scheduled = new TreeSet<>(
            Comparator.<Outgoing>comparingLong(tx -> tx.dueAt).thenComparingLong(tx -> tx.sequence));
    private final Map<String, Outgoing> byId = new HashMap<>();
    private final Map<String, Set<Outgoing>> children = new HashMap<>();
    private long added;
    private long bytes;
    private long newBytes;
    private int newCount;

    ForwardQueue(Duration retry) {
        this.retryMillis = retry.toMillis();
    }

    void add(Outgoing tx, long now) {
        tx.sequence = added++;
        tx.dueAt = now;
        all.add(tx);
        scheduled.add(tx);
        byId.putIfAbsent(tx.txId, tx);
        tx.parents.forEach(parent -> children.computeIfAbsent(parent, _ -> new LinkedHashSet<>()).add(tx));
        bytes += tx.heapBytes();
        newBytes += tx.heapBytes();
        newCount++;
    }

    boolean wantsMore() {
        return newBytes < READ_AHEAD_BYTES;
    }

    Collection<Outgoing> all() {
        return all;
    }

    /** Those that were refused for now, or wait behind one that was. */
    int retrying() {
        return all.size() - newCount;
    }

    boolean hasDue(long now) {
        return !scheduled.isEmpty() && scheduled.first().dueAt <= now;
    }

    /** The replies must be passed to {@link #apply} before the next call. The batch may be empty. */
    Batch next(long now) {
        Set<Outgoing> batch = new LinkedHashSet<>();
        for (long size = 0; hasDue(now) && batch.size() < BATCH_TXS && size < BATCH_BYTES;) {
            Outgoing tx = scheduled.first();
            List<Outgoing> unsent = tx.parents.stream().map(byId::get)
                    .filter(parent -> parent != null && !batch.contains(parent)).toList();
            boolean paysForParents = !unsent.isEmpty() && unsent.size() < PACKAGE_TXS
                    && unsent.stream().allMatch(ForwardQueue::needsChild);
            if (paysForParents && !batch.isEmpty()) {
                break;
            }
            scheduled.remove(tx);
            markConsidered(tx);
            if (paysForParents) {
                return new Batch(Stream.concat(unsent.stream(), Stream.of(tx)).toList(), true);
            }
            // Otherwise it stays off the schedule until a parent is sent.
            if (unsent.isEmpty()) {
                batch.add(tx);
                size += tx.tx.length();
                childrenOf(tx).stream().filter(child -> !batch.contains(child)).forEach(child -> wake(child, now));
            }
        }
        return new Batch(List.copyOf(batch), false);
    }

    private static boolean needsChild(Outgoing tx) {
        return tx.lastRefusal != null && tx.lastRefusal.retry() == NodeReply.Retry.WITH_CHILD;
    }

    /** Takes the node's reply to each transaction of the batch, and returns those that are done. */
    List<Settled> apply(Batch batch, List<NodeReply> replies, long now) {
        List<Settled> settled = new ArrayList<>();
        List<Outgoing> withNews = new ArrayList<>();
        for (int i = 0; i < replies.size(); i++) {
            Outgoing tx = batch.txs().get(i);
            NodeReply reply = replies.get(i);
            if (batch.isPackage() && i < replies.size() - 1 && !(reply instanceof NodeReply.Success)) {
                // The parent keeps its own refusal and schedule.
                continue;
            }
            if (reply instanceof NodeReply.Unavailable) {
                scheduled.add(tx);
            } else if (reply instanceof NodeReply.Refused refused && retryLater(tx, refused, now)) {
                if (needsChild(tx)) {
                    withNews.add(tx);
                }
            } else {
                settled.add(remove(tx, reply));
                withNews.add(tx);
            }
        }
        withNews.forEach(parent -> childrenOf(parent).forEach(child -> wake(child, now)));
        return shed(settled, now);
    }

    private boolean retryLater(Outgoing tx, NodeReply.Refused refused, long now) {
        if (tx.deadline == 0) {
            tx.deadline = now + retryMillis;
        }
        if (refused.retry() == NodeReply.Retry.NEVER || now >= tx.deadline) {
            return false;
        }
        tx.lastRefusal = refused;
        scheduled.remove(tx);
        tx.dueAt = Math.min(tx.deadline,
                now + Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(tx.refusals++, 10)));
        scheduled.add(tx);
        return true;
    }

    /** Past the bound on memory, the oldest refusals become final early. */
    private List<Settled> shed(List<Settled> settled, long now) {
        if (bytes - newBytes > RETRYING_BYTES) {
            for (Outgoing tx : List.copyOf(all)) {
                // A tenth at a time, so that this scan is rare.
                if (tx.lastRefusal != null && bytes - newBytes > RETRYING_BYTES / 10 * 9) {
                    settled.add(remove(tx, tx.lastRefusal));
                    childrenOf(tx).forEach(child -> wake(child, now));
                }
            }
        }
        return settled;
    }

    /** The time in which the node was out does not count toward any deadline. */
    void extendDeadlines(long millis) {
        all.stream().filter(tx -> tx.deadline != 0).forEach(tx -> tx.deadline += millis);
    }

    private Set<Outgoing> childrenOf(Outgoing parent) {
        return children.getOrDefault(parent.txId, Set.of());
    }

    private void wake(Outgoing tx, long now) {
        scheduled.remove(tx);
        tx.dueAt = Math.min(tx.dueAt, now);
        scheduled.add(tx);
    }

    private void markConsidered(Outgoing tx) {
        if (tx.isNew) {
            tx.isNew = false;
            newBytes -= tx.heapBytes();
            newCount--;
        }
    }

    private Settled remove(Outgoing tx, NodeReply reply) {
        all.remove(tx);
        scheduled.remove(tx);
        byId.remove(tx.txId, tx);
        tx.parents.forEach(parent -> children.computeIfPresent(parent,
                (_, rest) -> rest.remove(tx) && rest.isEmpty() ? null : rest));
        bytes -= tx.heapBytes();
        return new Settled(tx, reply);
    }
}
