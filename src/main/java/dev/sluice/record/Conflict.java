package dev.sluice.record;

import dev.sluice.spi.Claims;
import java.time.Instant;

/**
 * Two accepted transactions of which the chain can confirm only one.
 *
 * @param claims what both claim; only the first few where there are many
 * @param claimCount how many things both claim
 */
public record Conflict(String chain, String network, Side first, Side second, Claims claims, int claimCount) {
    public record Side(String txId, Instant acceptedAt) {}

}
