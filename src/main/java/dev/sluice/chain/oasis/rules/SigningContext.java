package dev.sluice.chain.oasis.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** Binds a signature to a kind of object, and a transaction's to its chain ({@code PrepareSignerMessage}). */
public final class SigningContext {
    public static final SigningContext ENTITY = new SigningContext("oasis-core/registry: register entity");
    public static final SigningContext NODE = new SigningContext("oasis-core/registry: register node");
    /** What a transaction is signed under by mistake. */
    static final SigningContext NO_CHAIN = new SigningContext("oasis-core/consensus: tx");

    private final byte[] prefix;

    private SigningContext(String text) {
        this.prefix = text.getBytes(StandardCharsets.US_ASCII);
    }

    public static SigningContext ofTransactions(String chainContext) {
        return new SigningContext("oasis-core/consensus: tx for chain " + chainContext);
    }

    /** The 32 bytes that Ed25519 signs. */
    public byte[] message(Bytes blob) {
        MessageDigest digest = Hashes.newSha512x256();
        digest.update(prefix);
        blob.writeTo(digest::update);
        return digest.digest();
    }
}
