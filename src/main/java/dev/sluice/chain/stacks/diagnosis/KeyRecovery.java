package dev.sluice.chain.stacks.diagnosis;

import dev.sluice.chain.stacks.rules.AccountHash;
import dev.sluice.chain.stacks.rules.RecoverableSignature;
import dev.sluice.chain.stacks.rules.Role;
import dev.sluice.chain.stacks.rules.Sighash;
import dev.sluice.chain.stacks.rules.SpendingCondition;
import dev.sluice.chain.stacks.rules.SpendingCondition.Field;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.Trials;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Recovers the keys of one spending condition, as a node does or as a mistaken signer would. */
final class KeyRecovery {
    /** Hashing this many keys into an account takes about as long as recovering one. */
    private static final int KEYS_PER_TRIAL = 128;

    /**
     * How one field was made.
     *
     * @param digest from the rolling sighash to what was signed
     */
    record Signing(UnaryOperator<byte[]> digest, Field field) {}

    private final Sighash sighash = new Sighash();
    private final Role role;
    private final SpendingCondition condition;
    private final byte[] start;
    private final Secp256k1 curve;
    private final Trials trials;
    private long keysHashed;

    /** {@code start} is the initial sighash for an origin, and the origin's {@link #end} for a sponsor. */
    KeyRecovery(Role role, SpendingCondition condition, byte[] start, Secp256k1 curve, Trials trials) {
        this.role = role;
        this.condition = condition;
        this.start = start;
        this.curve = curve;
        this.trials = trials;
    }

    Role role() {
        return role;
    }

    SpendingCondition condition() {
        return condition;
    }

    /** The indexes of the fields that are signatures. */
    List<Integer> signatures() {
        return IntStream.range(0, condition.fields().size()).filter(i -> condition.fields().get(i).isSignature())
                .boxed()
                .toList();
    }

    Signing right(int index) {
        return new Signing(presign(role, condition.fee(), condition.nonce()), condition.fields().get(index));
    }

    /** As if no other signature had come before it. */
    Signing asFirst(int index) {
        Signing right = right(index);
        return new Signing(_ -> right.digest().apply(start), right.field());
    }

    UnaryOperator<byte[]> presign(Role flagOf, long fee, long nonce) {
        return rolling -> sighash.presign(rolling, flagOf, fee, nonce);
    }

    /** The rolling sighash after the last signature. */
    byte[] end() {
        byte[] rolling = start;
        for (int index : signatures()) {
            rolling = roll(rolling, right(index));
        }
        return rolling;
    }

    List<Bytes> keys() {
        return keys(signatures(), this::right, true);
    }

    /**
     * One key for each field, as the account would hash it; empty where there is none.
     *
     * @param order the {@link #signatures} in the order of signing
     * @param rollAsSent whether later signers built on the fields as they stand, and not on how they were made
     */
    List<Bytes> keys(List<Integer> order, IntFunction<Signing> signings, boolean rollAsSent) {
        trials.charge(condition.fields().size());
        Bytes[] keys = new Bytes[condition.fields().size()];
        byte[] rolling = start;
        for (int index : order) {
            Signing signing = signings.apply(index);
            byte[] key = RecoverableSignature.of(signing.field().body())
                    .recover(curve, signing.digest().apply(rolling), signing.field().compressed());
            keys[index] = key == null ? Bytes.EMPTY : Bytes.wrap(key);
            rolling = roll(rolling, rollAsSent ? right(index) : signing);
        }
        for (int index = 0; index < keys.length; index++) {
            Field field = signings.apply(index).field();
            if (!field.isSignature()) {
                byte[] key = field.compressed() ? field.body().toArray() : curve.uncompressed(field.body().toArray());
                keys[index] = key == null ? Bytes.EMPTY : Bytes.wrap(key);
            }
        }
        return List.of(keys);
    }

    boolean isAccount(List<Bytes> keys) {
        keysHashed += keys.size();
        trials.charge(keysHashed / KEYS_PER_TRIAL);
        keysHashed %= KEYS_PER_TRIAL;
        return !keys.contains(Bytes.EMPTY)
                && AccountHash.of(condition.mode(), condition.threshold(), keys).equals(condition.signer());
    }

    private byte[] roll(byte[] rolling, Signing signing) {
        return condition.mode().isOrderIndependent()
                ? rolling
                : sighash.postsign(signing.digest().apply(rolling), signing.field());
    }
}
