package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import org.jspecify.annotations.Nullable;

/** A signature as Stacks writes it: the recovery id, then r and s. */
public record RecoverableSignature(int recoveryId, EcdsaSignature numbers) {
    static final int BYTES = 1 + EcdsaSignature.COMPACT_BYTES;

    private static final int LAST_RECOVERY_ID = 3;

    public static RecoverableSignature of(Bytes bytes) {
        return new RecoverableSignature(bytes.at(0), EcdsaSignature.fromCompact(bytes.slice(1).toArray()));
    }

    /** Whether it parses, which is the node's only check on a signature that it does not verify. */
    boolean parses() {
        return recoveryId <= LAST_RECOVERY_ID && !numbers.overflows();
    }

    /** Why it is invalid for any message, or null if it is well formed. */
    @Nullable
    String flaw() {
        if (recoveryId > LAST_RECOVERY_ID) {
            return "has the recovery id " + recoveryId + ", not from 0 to " + LAST_RECOVERY_ID;
        }
        if (numbers.hasZero()) {
            return "has an r or s of zero, as in a transaction that is not yet signed";
        }
        if (numbers.overflows()) {
            return "has an r or s that is not below the curve's order";
        }
        return numbers.hasHighS() ? "has a high S" : null;
    }

    public byte @Nullable [] recover(Secp256k1 curve, byte[] digest, boolean compressed) {
        return compressed
                ? curve.recover(digest, numbers, recoveryId)
                : curve.recoverUncompressed(digest, numbers, recoveryId);
    }
}
