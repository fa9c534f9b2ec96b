package dev.sluice.chain.bitcoin.rules;

/** Which of a node's two sets of rules applies. */
public enum Strictness {
    /** What a node asks before it relays a transaction. */
    MEMPOOL,
    /** What it asks of a transaction in a block. */
    CONSENSUS
}
