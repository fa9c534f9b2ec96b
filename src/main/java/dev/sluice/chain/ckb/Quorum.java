package dev.sluice.chain.ckb;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.judge.RejectedException;
/**
 * The bytes S, R, M and N that open the lock field of every multisig.
 *
 * @param required how many of the first keys must be among the signers
 */
record Quorum(int reserved, int required, int threshold, int keys) {
    static final int BYTES = 4;
    /** Stands in until the real one has been read. */
    static final Quorum UNKNOWN = new Quorum(0, 0, 0, 0);

    /** Reads the header; {@code exit} is the lock's code for a field that is too short. */
    static Quorum read(Bytes field, int exit) {
        if (field.length() < BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, exit,
                    "the lock field has " + field.length() + " bytes, too few for S, R, M and N");
        }
        return new Quorum(field.at(0), field.at(1), field.at(2), field.at(3));
    }

    /** Refuses an impossible header. The exits are the lock's codes for a fault in each of the four bytes. */
    void check(int expectedReserved, int exitS, int exitN, int exitM, int exitR) {
        if (reserved != expectedReserved) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exitS,
                    "the reserved byte is 0x%02x, not 0x%02x".formatted(reserved, expectedReserved));
        }
        if (keys == 0) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exitN, "the lock lists no keys");
        }
        if (threshold == 0 || threshold > keys) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exitM,
                    "the threshold is " + threshold + ", not from 1 to " + keys + ", the number of keys");
        }
        if (required > threshold) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exitR,
                    "the first " + required + " keys are required, but the threshold is " + threshold);
        }
    }

    RejectedException wrongCount(int supplied, int exit) {
        return Lock.failure(supplied > threshold ? Reason.SURPLUS_SIGNATURES : Reason.INSUFFICIENT_SIGNATURES, exit,
                supplied + (supplied == 1 ? " signature" : " signatures") + " supplied, the " + threshold + "-of-"
                        + keys + " lock takes exactly " + threshold);
    }

    RejectedException missingRequired(int key, int exit) {
        return Lock.failure(Reason.MISSING_REQUIRED_KEY, exit, "key " + key + " did not sign, and the lock requires "
                + (required == 1 ? "its first key" : "its first " + required + " keys"));
    }
}
