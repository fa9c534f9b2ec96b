package dev.sluice.record;

import dev.sluice.core.Labels;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a node answered to an accepted transaction: a record of the forwarded or of the refused topic.
 *
 * @param result {@code taken}, {@code known}, {@code mined} or {@code refused}
 * @param nativeCode the node's own code for a refusal
 */
public record Forwarding(Labels labels, String txId, String result, @Nullable String nativeCode,
        @Nullable String message, Instant time) {
    public static final String REFUSED = "refused";

    public boolean isRefused() {
        return result.equals(REFUSED);
    }
}
