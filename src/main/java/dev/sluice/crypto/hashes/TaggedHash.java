package dev.sluice.crypto.hashes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
/** SHA-256 for one purpose, as BIP-340 defines it: the tag's hash goes first, twice. Thread-safe. */
public final class TaggedHash {
    private final MessageDigest primed = Hashes.newSha256();

    public TaggedHash(String tag) {
        byte[] tagHash = Hashes.sha256(tag.getBytes(UTF_8));
        primed.update(tagHash);
        primed.update(tagHash);
    }

    /** A new digest, ready for the message. */
    public MessageDigest start() {
        return Hashes.copy(primed);
    }
}
