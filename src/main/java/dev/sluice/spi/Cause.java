package dev.sluice.spi;

/**
 * A signer's mistake. It is proved by a signature that verifies once the mistake is repeated, and is never a guess.
 *
 * @param name a stable name, such as {@code legacy-digest}
 * @param message for people: what the signer did, and what it should do
 */
public record Cause(String name, String message) {}
