package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.common.Threshold;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The bytes S, R, M and N that start every multisig configuration: reserved, required, threshold and key count.
 *
 * @param required how many of the first keys must be among the signers
 */
public record MultisigHeader(int reserved, int required, int threshold, int keys) {
    public static final int BYTES = 4;
    /** For reports made before the real one has been read. */
    static final MultisigHeader UNKNOWN = new MultisigHeader(0, 0, 0, 0);
    // The legacy multisig clears only the first M of its N "used" flags, and reads uninitialised stack for the others.
    // One of those was always seen to be set, and those from some index on are unpredictable.
    private static final int ALWAYS_USED = 10;
    private static final int FIRST_UNPREDICTABLE = 16;

    /** Reads the header; {@code exit} is the lock's code for a field that is too short. */
    static MultisigHeader read(Bytes field, int exit) {
        if (field.length() < BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, exit,
                    "the lock field has " + field.length() + " bytes, too few for S, R, M and N");
        }
        return of(field);
    }

    /** Takes at least four bytes. */
    public static MultisigHeader of(Bytes field) {
        return new MultisigHeader(field.at(0), field.at(1), field.at(2), field.at(3));
    }

    /** The size of this header and the key hashes after it, in a secp256k1 multisig. */
    public int secp256k1ConfigBytes() {
        return BYTES + keys * CkbHash.BLAKE160_BYTES;
    }

    /** Whether 1 ≤ M ≤ N and R ≤ M. */
    public boolean hasPossibleCounts() {
        return asThreshold().checkLock() == null;
    }

    /** Whether the lock refuses even a good signature by the key at this index. */
    public boolean isNeverMatched(LockKind kind, int key) {
        return kind == LockKind.MULTISIG_LEGACY && key >= threshold && key == ALWAYS_USED;
    }

    boolean isUnpredictable(LockKind kind, int key) {
        return kind == LockKind.MULTISIG_LEGACY && key >= threshold && key >= FIRST_UNPREDICTABLE;
    }

    /** Refuses an impossible header. The exits are the lock's codes for a fault in each of the four bytes. */
    void check(int expectedReserved, int exitS, int exitN, int exitM, int exitR) {
        if (reserved != expectedReserved) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exitS,
                    "the reserved byte is 0x%02x, not 0x%02x".formatted(reserved, expectedReserved));
        }
        int exitForCounts = asThreshold().isInRange() ? exitR : exitM;
        failIfPresent(asThreshold().checkLock(), keys == 0 ? exitN : exitForCounts);
    }

    void checkCount(int supplied, int exit) {
        failIfPresent(asThreshold().checkCount(supplied), exit);
    }

    void checkRequired(IntPredicate hasSigned, int exit) {
        failIfPresent(asThreshold().checkRequiredKeys(hasSigned), exit);
    }

    private Threshold asThreshold() {
        return new Threshold(required, threshold, keys, true);
    }

    private static void failIfPresent(@Nullable Rejection rejection, int exit) {
        if (rejection != null) {
            throw Lock.failure(rejection.reason(), exit, rejection.message());
        }
    }
}
