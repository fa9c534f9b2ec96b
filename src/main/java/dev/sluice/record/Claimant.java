package dev.sluice.record;

import dev.sluice.spi.Claims;

/** An accepted transaction, with what it claims. */
public record Claimant(String chain, String network, String txId, Claims claims) {}
