package dev.sluice.spi.node;

import java.util.Locale;

/** A node's answer to one transaction. */
public sealed interface NodeReply {
    /** The node has the transaction. */
    enum Success implements NodeReply {
        TAKEN, KNOWN, MINED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether a refused transaction could be taken after all. */
    enum Retry {
        NEVER,
        /** Once a parent has arrived, a block has been mined, or the mempool has room. */
        LATER,
        /** It pays too little alone, and the node takes packages in which a child pays for its parent. */
        WITH_CHILD
    }

    record Refused(String code, String message, Retry retry) implements NodeReply {
        public static final Refused TOO_LARGE = new Refused("HTTP 413", "too large for the node", Retry.NEVER);

        public static Refused undecodable(RuntimeException cause) {
            return new Refused("not sent", "the verdict's tx does not decode: " + cause.getMessage(), Retry.NEVER);
        }
    }

    /** Any other answer, a wrong password too. Only the node's own refusal may make Sluice give up on a transaction. */
    record Unavailable(String cause) implements NodeReply {}
}
