package dev.sluice.spi.node;

import dev.sluice.core.Bytes;
import java.time.Duration;
import java.util.List;

/** A subscription to the transactions that enter a node's mempool. It reconnects by itself. Not thread-safe. */
public interface NodeFeed extends AutoCloseable {
    /** With {@code hasGap}, announcements may have been lost, and the mempool must be listed again. */
    record Announcements(List<Bytes> txs, boolean hasGap) {}

    /** Waits up to the timeout for the first announcement, and adds those that have already arrived behind it. */
    Announcements poll(Duration timeout) throws InterruptedException;

    @Override
    void close();
}
