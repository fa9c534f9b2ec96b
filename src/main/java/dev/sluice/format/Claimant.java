package dev.sluice.format;

import dev.sluice.core.judge.Claims;

/** An accepted transaction, with what it claims. */
public record Claimant(String chain, String network, String txId, Claims claims) {}
