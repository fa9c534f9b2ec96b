package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.common.Threshold;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The bytes S, R, M and N that open the lock field of every multisig.
 *
 * @param required how many of the first keys must be among the signers
 */
record MultisigHeader(int reserved, int required, int threshold, int keys) {
    static final int BYTES = 4;
    /** Stands in until the real one has been read. */
    static final MultisigHeader UNKNOWN = new MultisigHeader(0, 0, 0, 0);

    /** Reads the header; {@code exit} is the lock's code for a field that is too short. */
    static MultisigHeader read(Bytes field, int exit) {
        if (field.length() < BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, exit,
                    "the lock field has " + field.length() + " bytes, too few for S, R, M and N");
        }
        return new MultisigHeader(field.at(0), field.at(1), field.at(2), field.at(3));
    }

    /** Refuses an impossible header. The exits are the lock's codes for a fault in each of the four bytes. */
    void check(int expectedReserved, int exitS, int exitN, int exitM, int exitR) {
        if (reserved != expectedReserved) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exitS,
                    "the reserved byte is 0x%02x, not 0x%02x".formatted(reserved, expectedReserved));
        }
        int exitForCounts = counting().isInRange() ? exitR : exitM;
        refuse(counting().checkLock(), keys == 0 ? exitN : exitForCounts);
    }

    void checkCount(int supplied, int exit) {
        refuse(counting().checkCount(supplied), exit);
    }

    void checkRequired(IntPredicate hasSigned, int exit) {
        refuse(counting().checkRequiredKeys(hasSigned), exit);
    }

    private Threshold counting() {
        return new Threshold(required, threshold, keys, true);
    }

    private static void refuse(@Nullable Rejection objection, int exit) {
        if (objection != null) {
            throw Lock.failure(objection.reason(), exit, objection.message());
        }
    }
}
