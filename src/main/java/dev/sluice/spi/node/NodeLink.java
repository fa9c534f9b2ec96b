package dev.sluice.spi.node;

import dev.sluice.config.Setting;
import java.util.Optional;
import java.util.function.Function;

/** How to talk to one chain's nodes. */
public interface NodeLink {
    /** A way in which a node announces transactions, and the setting that gives its address. */
    record Feed(Setting<String> address, Function<String, NodeFeed> opener) {}

    /** The result is used by one thread at a time, and may cache what it learns. */
    NodeApi connect(NodeTransport transport);

    /** Whether the node can authenticate callers by a cookie file. */
    default boolean hasCookie() {
        return false;
    }

    /** Whether the node can list its mempool. */
    default boolean listsMempool() {
        return false;
    }

    default Optional<Feed> feed() {
        return Optional.empty();
    }
}
