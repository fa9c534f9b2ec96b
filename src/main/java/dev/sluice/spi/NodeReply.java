package dev.sluice.spi;

/** How a node answered a forwarded transaction. */
public sealed interface NodeReply {
    /** The node accepted the transaction, or already had it. */
    record Taken(boolean alreadyKnown) implements NodeReply {}

    /** The node rejected this transaction, and would do so again. */
    record Refused(String code, String message) implements NodeReply {}

    /**
     * Any other failure, including a wrong password or address. Only a rejection by the node may skip a transaction.
     */
    record Unavailable(String cause) implements NodeReply {}
}
