package dev.sluice.core;

import org.jspecify.annotations.Nullable;

/** What a sender said about its transaction, as far as it could be read. A verdict echoes it. */
public record Labels(@Nullable String id, @Nullable String chain, @Nullable String network, @Nullable String relay) {
    public static final Labels NONE = new Labels(null, null, null, null);
}
