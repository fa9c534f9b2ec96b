package dev.sluice.spi;

/** What a node made of a transaction. */
public sealed interface NodeReply {
    /** It took the transaction, or had it already. */
    record Taken(boolean alreadyKnown) implements NodeReply {}

    /** It judged this transaction, and would judge it so again. */
    record Refused(String code, String message) implements NodeReply {}

    /** Anything else, a wrong password or address too: only the node's own word may make a transaction be skipped. */
    record Unavailable(String cause) implements NodeReply {}
}
