package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.common.Bech32;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** An account's 21 bytes, the same on every network. Follows oasis-core's {@code staking.NewAddress}. */
public record Address(Bytes bytes) {
    // The context ends in its version, 0, which is the address's first byte too.
    private static final byte[] CONTEXT = "oasis-core/address: staking\0".getBytes(StandardCharsets.US_ASCII);
    private static final int HASH_BYTES = 20;

    public static Address of(Bytes key) {
        MessageDigest digest = Hashes.newSha512x256();
        digest.update(CONTEXT);
        key.writeTo(digest::update);
        byte[] address = new byte[1 + HASH_BYTES];
        System.arraycopy(digest.digest(), 0, address, 1, HASH_BYTES);
        return new Address(Bytes.wrap(address));
    }

    @Override
    public String toString() {
        return Bech32.encode("oasis", bytes);
    }
}
