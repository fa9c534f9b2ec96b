package dev.sluice.diagnosis;

import dev.sluice.core.Rejection;
import dev.sluice.spi.Cause;
import org.jspecify.annotations.Nullable;

/**
 * What can be said about a transaction beside its verdict. It never changes the verdict.
 *
 * @param cause the signer's mistake, if the transaction is rejected and the mistake is proved
 * @param relayRefusal why a node would not relay it, if it is accepted
 */
public record Explanation(@Nullable Cause cause, @Nullable Rejection relayRefusal) {
    public static final Explanation NONE = new Explanation(null, null);
}
