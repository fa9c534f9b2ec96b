package dev.sluice.core;

import org.jspecify.annotations.Nullable;

/**
 * What a sender said about its transaction. A verdict repeats it. A label is null if it was absent or unreadable.
 *
 * @param id the sender's own name for the submission
 * @param chain the chain, under Sluice's name for it if it is known
 * @param network such as {@code mainnet}
 * @param relay who sent it
 */
public record Labels(@Nullable String id, @Nullable String chain, @Nullable String network, @Nullable String relay) {
    public static final Labels NONE = new Labels(null, null, null, null);
}
