package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/**
 * The hashes of one transaction: its id, and the digest that each signature passes on to the next. Follows SIP-005 and
 * the node's {@code make_sighash_presign} and {@code make_sighash_postsign}.
 */
public final class Sighash {
    /** The version, the chain id, the authorization type, and the origin's hash mode and signer. */
    private static final int BYTES_BEFORE_NONCE = 1 + Integer.BYTES + 1 + 1 + Address.HASH_BYTES;
    private static final int SPONSOR_SENTINEL_BYTES = 103;
    private static final byte[] ZEROS = new byte[SPONSOR_SENTINEL_BYTES];
    private static final int HASH_BYTES = 32;

    private final MessageDigest digest = Hashes.newSha512x256();
    private byte[] current = {};
    // The last signature. It is hashed into the digest only when another signature follows.
    private SpendingCondition.@Nullable Field unrolled;

    Bytes idOf(Transaction tx) {
        tx.canonical().writeTo(digest::update);
        return Bytes.wrap(digest.digest());
    }

    void start(Transaction tx) {
        current = initial(tx);
    }

    /** The hash of the transaction with its nonces, fees, keys and signatures cleared. */
    public byte[] initial(Transaction tx) {
        SpendingCondition origin = tx.origin();
        tx.canonical().slice(0, BYTES_BEFORE_NONCE).writeTo(digest::update);
        digest.update(ZEROS, 0, 2 * Long.BYTES);
        if (origin.mode().isMultisig()) {
            digest.update(ZEROS, 0, Integer.BYTES);
            digest.update((byte) (origin.threshold() >> Byte.SIZE));
            digest.update((byte) origin.threshold());
        } else {
            digest.update((byte) origin.fields().getFirst().keyEncoding());
            digest.update(ZEROS, 0, RecoverableSignature.BYTES);
        }
        if (tx.sponsor() != null) {
            digest.update(ZEROS, 0, SPONSOR_SENTINEL_BYTES);
        }
        tx.canonical().slice(tx.bodyStart()).writeTo(digest::update);
        return digest.digest();
    }

    /** The digest that a signature must sign. Call it once for each, in their order on the wire. */
    byte[] next(Role role, SpendingCondition condition, SpendingCondition.Field signature) {
        if (unrolled != null) {
            current = postsign(current, unrolled);
            unrolled = null;
        }
        byte[] signed = presign(current, role, condition.fee(), condition.nonce());
        if (!condition.mode().isOrderIndependent()) {
            current = signed;
            unrolled = signature;
        }
        return signed;
    }

    public byte[] presign(byte[] rolling, Role role, long fee, long nonce) {
        return digest.digest(ByteBuffer.allocate(HASH_BYTES + 1 + 2 * Long.BYTES)
                .put(rolling)
                .put((byte) role.flag())
                .putLong(fee)
                .putLong(nonce)
                .array());
    }

    public byte[] postsign(byte[] signed, SpendingCondition.Field signature) {
        digest.update(signed);
        digest.update((byte) signature.keyEncoding());
        signature.body().writeTo(digest::update);
        return digest.digest();
    }
}
