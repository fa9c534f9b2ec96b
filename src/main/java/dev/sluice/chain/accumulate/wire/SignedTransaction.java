package dev.sluice.chain.accumulate.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Rejection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A signature, and the transaction that it claims to sign.
 *
 * @param index its place among the envelope's signatures
 * @param target the transaction's hash
 * @param transaction null if the envelope holds no more of it than a placeholder
 */
public record SignedTransaction(int index, Signature signature, Bytes target, @Nullable Transaction transaction,
        Role role) {
    public enum Role {
        INITIATOR, INITIATOR_BY_MERKLE_HASH, COSIGNER
    }

    static SignedTransaction of(int index, Signature signature, Bytes target, @Nullable Transaction transaction) {
        Role role = Role.COSIGNER;
        if (transaction != null && transaction.initiator().equals(signature.plainMetadata())) {
            role = Role.INITIATOR;
        } else if (transaction != null && transaction.initiator().equals(signature.merkleMetadata())) {
            role = Role.INITIATOR_BY_MERKLE_HASH;
        }
        return new SignedTransaction(index, signature, target, transaction, role);
    }

    public boolean initiates() {
        return role != Role.COSIGNER;
    }

    /** A signature may sign either of two metadata hashes. This digest is the one to try first. */
    public Bytes likelyDigest() {
        return Objects.requireNonNull(digest(role == Role.INITIATOR_BY_MERKLE_HASH));
    }

    public @Nullable Bytes otherDigest() {
        return digest(role != Role.INITIATOR_BY_MERKLE_HASH);
    }

    public Rejection blamedFor(Rejection rejection) {
        return Rejection.of(rejection.reason(), "signature " + index + ": " + rejection.message());
    }

    private @Nullable Bytes digest(boolean merkle) {
        Bytes metadata = merkle ? signature.merkleMetadata() : signature.plainMetadata();
        return metadata == null ? null : signature.digest(metadata, target);
    }
}
