package dev.sluice.node.forward;

import dev.sluice.core.Bytes;
import dev.sluice.node.Node;
import dev.sluice.node.NodeSession;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.spi.node.NodeUnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends what a queue has due to one node, and records the outcome. Not thread-safe. */
final class Sender {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Node node;
    private final NodeSession session;
    private final ForwardResults results;
    private @Nullable Long outSince;

    Sender(Node node, ForwardResults results) {
        this.node = node;
        this.session = node.session(TIMEOUT);
        this.results = results;
    }

    /** Sends one batch. Returns whether another can follow at once. */
    boolean sendDue(ForwardQueue queue) {
        ForwardQueue.Batch batch = queue.next(System.currentTimeMillis());
        if (batch.txs().isEmpty()) {
            session.keepChecking();
            return false;
        }
        List<NodeReply> replies = send(batch);
        long now = System.currentTimeMillis();
        if (outSince != null) {
            queue.extendDeadlines(now - outSince);
        }
        outSince = replies.stream().anyMatch(NodeReply.Unavailable.class::isInstance) ? now : null;
        results.record(node, queue.apply(batch, replies, now));
        return outSince == null && queue.hasDue(now);
    }

    private List<NodeReply> send(ForwardQueue.Batch batch) {
        List<Bytes> txs = batch.txs().stream().map(each -> each.tx).toList();
        List<NodeReply> replies = new ArrayList<>();
        try {
            session.call(api -> {
                replies.addAll(batch.isPackage() ? api.sendPackage(txs) : api.send(txs));
                for (NodeReply reply : replies) {
                    if (reply instanceof NodeReply.Unavailable(String cause)) {
                        throw new NodeUnavailableException(cause);
                    }
                }
                return true;
            });
        } catch (NodeUnavailableException e) {
            replies.addAll(Collections.nCopies(txs.size() - replies.size(), new NodeReply.Unavailable(e.reason())));
        }
        return replies;
    }
}
