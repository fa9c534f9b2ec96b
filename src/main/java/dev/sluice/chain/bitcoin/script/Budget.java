package dev.sluice.chain.bitcoin.script;

/** Charges a transaction's work to its {@link CostLimits} in advance. A step takes about one simple opcode's time. */
public final class Budget {
    private static final int HASH_BLOCK_BYTES = 64;
    private static final int BYTES_COPIED_IN_A_STEP = 64;
    private static final int BYTES_SCANNED_IN_A_STEP = 16;

    private final CostLimits limits;
    private long signatureChecks;
    private long hashedBytes;
    private long steps;
    private long peakMemory;

    public Budget(CostLimits limits) {
        this.limits = limits;
    }

    public void checkSignature() {
        require(++signatureChecks, limits.signatureChecks(), ScriptError.BUDGET_SIGNATURE_CHECKS);
    }

    /** Charges for one SHA-256 of {@code bytes} bytes. */
    public void hash(long bytes) {
        hash(bytes, 1);
    }

    /** Charges for one hash by a function that is {@code slowness} times slower than SHA-256. */
    public void hash(long bytes, int slowness) {
        hashedBytes += (bytes + HASH_BLOCK_BYTES) * slowness;
        require(hashedBytes, limits.hashedBytes(), ScriptError.BUDGET_HASHED_BYTES);
    }

    public void step(long count) {
        steps += count;
        require(steps, limits.steps(), ScriptError.BUDGET_STEPS);
    }

    /** Charges for bytes that are moved or compared in bulk. */
    public void copy(long bytes) {
        step(bytes / BYTES_COPIED_IN_A_STEP);
    }

    /** Charges for bytes that are handled one at a time. */
    public void scan(long bytes) {
        step(bytes / BYTES_SCANNED_IN_A_STEP);
    }

    /** Checks the memory limit before the stacks and the running opcode grow to this size. */
    public void hold(long bytes) {
        if (bytes > peakMemory) {
            require(bytes, limits.memoryBytes(), ScriptError.BUDGET_MEMORY);
            peakMemory = bytes;
        }
    }

    public CostLimits used() {
        return new CostLimits(signatureChecks, hashedBytes, steps, peakMemory);
    }

    private static void require(long used, long limit, ScriptError error) {
        if (used > limit) {
            throw new ScriptException(error, error.description() + ": over the limit of " + limit);
        }
    }
}
