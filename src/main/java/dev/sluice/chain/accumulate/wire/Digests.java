package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.security.MessageDigest;
import java.util.List;

/** SHA-256, as the chain combines it. */
public final class Digests {
    static final int BYTES = 32;
    static final Bytes ZERO = Bytes.wrap(new byte[BYTES]);

    private Digests() {}

    public static Bytes sha256(Bytes... parts) {
        MessageDigest digest = Hashes.newSha256();
        for (Bytes part : parts) {
            part.writeTo(digest::update);
        }
        return Bytes.wrap(digest.digest());
    }

    /** The Merkle root of the items' hashes. An unpaired node moves up a level unchanged. */
    public static Bytes merkleRoot(List<Bytes> items) {
        Bytes[] level = items.stream().map(Digests::sha256).toArray(Bytes[]::new);
        for (int count = level.length; count > 1; count = Math.ceilDiv(count, 2)) {
            for (int i = 0; i < count; i += 2) {
                level[i / 2] = i + 1 < count ? sha256(level[i], level[i + 1]) : level[i];
            }
        }
        return level.length == 0 ? ZERO : level[0];
    }
}
