package dev.sluice.chain.bitcoin.script;

/**
 * What the scripts of one transaction may cost. Past any limit they end with a {@code BUDGET_} error.
 *
 * @param signatureChecks signatures tried against a key, and taproot commitments checked
 * @param hashedBytes for digests, hash opcodes and taproot paths; each hash counts a block more than its input, and
 *        the slower SHA-1 and RIPEMD-160 count several times over
 * @param steps one for each opcode read, and more for bytes copied or scanned and for work on long numbers
 * @param memoryBytes the most that an input's stacks and the running opcode's operands may hold at once, each item
 *        counting 64 more than its length
 */
public record CostLimits(long signatureChecks, long hashedBytes, long steps, long memoryBytes) {
    public static final CostLimits DEFAULT = new CostLimits(20_000, 256_000_000, 10_000_000, 100_000_000);

    public static final CostLimits NONE = new CostLimits(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE,
            Long.MAX_VALUE);
}
