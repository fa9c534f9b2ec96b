package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import java.nio.charset.StandardCharsets;

/** An identity whose name is the hash of its one key, and a checksum. */
public final class LiteIdentity {
    public static final long VERSION = 1;

    private static final int ID_BYTES = 20;
    private static final int CHECKSUM_BYTES = 4;

    private LiteIdentity() {}

    /** Whether the URL is a lite identity, or an account under one. */
    public static boolean owns(Url url) {
        return url.hasHexHost(2 * (ID_BYTES + CHECKSUM_BYTES))
                && url.host().endsWith(checksum(url.host().substring(0, 2 * ID_BYTES)));
    }

    /** A node finds the identity behind a token account by a checksum over the id as it is written. */
    public static boolean canBeFoundFrom(Url signer) {
        return !signer.hasPath() || signer.host().regionMatches(0, signer.writtenHost(), 0, 2 * ID_BYTES);
    }

    public static boolean isNamedAfter(Url identity, Bytes keyHash) {
        return identity.host().startsWith(id(keyHash).toHex());
    }

    /** The part of a key's hash that names its identity. */
    public static Bytes id(Bytes keyHash) {
        return keyHash.slice(0, ID_BYTES);
    }

    private static String checksum(String id) {
        Bytes hash = Digests.sha256(Bytes.wrap(id.getBytes(StandardCharsets.US_ASCII)));
        return hash.slice(Digests.BYTES - CHECKSUM_BYTES).toHex();
    }
}
