package dev.sluice.crypto.hashes;

import java.nio.charset.StandardCharsets;
import org.bouncycastle.crypto.digests.Blake2bDigest;

/** A running BLAKE2b hash with a 32-byte digest, a personalisation, and neither key nor salt. Not thread-safe. */
public final class Blake2b256 {
    public static final int BYTES = 32;

    private final Blake2bDigest digest;

    /** Takes a personalisation of exactly 16 ASCII characters. */
    public Blake2b256(String personalisation) {
        this(new Blake2bDigest(null, BYTES, null, personalisation.getBytes(StandardCharsets.US_ASCII)));
    }

    private Blake2b256(Blake2bDigest digest) {
        this.digest = digest;
    }

    public void update(byte[] array, int offset, int length) {
        digest.update(array, offset, length);
    }

    /** An independent copy of the current state, so that a common prefix is hashed only once. */
    public Blake2b256 copy() {
        return new Blake2b256(new Blake2bDigest(digest));
    }

    public byte[] finish() {
        byte[] hash = new byte[BYTES];
        digest.doFinal(hash, 0);
        return hash;
    }
}
