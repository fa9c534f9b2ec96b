package dev.sluice.core;

import org.jspecify.annotations.Nullable;

/**
 * An output that a transaction spends, as the relay supplied it.
 *
 * @param output in its chain's wire encoding; empty if the relay does not have it
 * @param data a CKB cell's data
 * @param height the block that it was mined in, where that matters to the chain's rules
 */
public record SpentOutput(Bytes output, Bytes data, @Nullable Long height) {
    /** Holds the place of an output that the relay does not have. */
    public static final SpentOutput MISSING = of(Bytes.EMPTY);

    public static SpentOutput of(Bytes output) {
        return new SpentOutput(output, Bytes.EMPTY, null);
    }

    public boolean isMissing() {
        return output.isEmpty();
    }
}
