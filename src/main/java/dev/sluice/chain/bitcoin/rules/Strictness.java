package dev.sluice.chain.bitcoin.rules;

/** Which of a node's sets of rules applies. */
public enum Strictness {
    /** {@link #MEMPOOL}, and the node's other relay rules that need no chain state. Bitcoin alone has it. */
    RELAY,
    /** What a node asks of scripts before it relays a transaction. */
    MEMPOOL,
    /** What it asks of a transaction in a block. */
    CONSENSUS
}
