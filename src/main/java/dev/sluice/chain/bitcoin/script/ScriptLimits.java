package dev.sluice.chain.bitcoin.script;

/**
 * A chain's own limits on one script. Sizes are in bytes.
 *
 * @param stackBytes for both stacks, with each item counting {@link #ITEM_OVERHEAD} more than its length
 */
public record ScriptLimits(int scriptBytes, int pushBytes, int operations, int keys, int numberBytes, int stackItems,
        long stackBytes) {
    public static final int ITEM_OVERHEAD = 32;

    private static final int NONE = Integer.MAX_VALUE;

    static final ScriptLimits BITCOIN = new ScriptLimits(10_000, 520, 201, 20, 4, 1_000, Long.MAX_VALUE);
    public static final ScriptLimits TAPSCRIPT = new ScriptLimits(NONE, 520, NONE, 0, 4, 1_000, Long.MAX_VALUE);

    private static final ScriptLimits OLD_BSV = new ScriptLimits(10_000, 520, 500, 20, 4, 1_000, Long.MAX_VALUE);

    static ScriptLimits bsvConsensus(Era era) {
        return switch (era) {
            case BEFORE_GENESIS -> OLD_BSV;
            case GENESIS -> new ScriptLimits(NONE, NONE, NONE, NONE, 750_000, NONE, Long.MAX_VALUE);
            case CHRONICLE -> new ScriptLimits(NONE, NONE, NONE, NONE, 32_000_000, NONE, Long.MAX_VALUE);
        };
    }

    static ScriptLimits bsvMempool(Era era) {
        return era == Era.BEFORE_GENESIS
                ? OLD_BSV
                : new ScriptLimits(500_000, NONE, NONE, NONE, 10_000, NONE, 100_000_000);
    }
}
