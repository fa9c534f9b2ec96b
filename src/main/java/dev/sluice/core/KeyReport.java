package dev.sluice.core;

import org.jspecify.annotations.Nullable;

/**
 * One key of a lock.
 *
 * @param key the public key, or its hash where the lock lists hashes
 * @param scheme such as {@code SLH-DSA-SHA2-128s}
 * @param status whether it signed, and whether the signature verifies
 * @param address the key as the chain's users write it, where the chain has such a form
 */
public record KeyReport(Bytes key, String scheme, KeyStatus status, @Nullable String address) {
    public KeyReport(Bytes key, String scheme, KeyStatus status) {
        this(key, scheme, status, null);
    }

    public KeyReport withStatus(KeyStatus newStatus) {
        return new KeyReport(key, scheme, newStatus, address);
    }
}
