package dev.sluice.chain.bitcoin;

/** Which of a node's two sets of rules applies. */
enum Strictness {
    /** What a node asks before it relays a transaction. */
    MEMPOOL,
    /** What it asks of a transaction in a block. */
    CONSENSUS
}
