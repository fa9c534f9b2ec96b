package dev.sluice.chain.ckb.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.List;

/**
 * One run of a lock script for one group. The steps come in order, each only if the last passed, and each throws
 * {@link RejectedException} where the deployed script would fail.
 */
interface Lock {
    ScriptGroup group();

    /** The cheap checks: all that comes before the message is hashed. */
    void read();

    /** How many signatures {@link #verify} will handle. */
    int signatureCount();

    /** Hashes the message, and either verifies the signatures or returns them to be verified with the batch. */
    List<SignatureCheck<?>> verify();

    /** Takes the results of the checks that {@link #verify} returned. */
    default void conclude(boolean[] valid) {}

    /** All that is known so far, at any step and after any failure. */
    LockReport report();

    /** A failure of the script, with its exit code. */
    static RejectedException failure(Reason reason, int exit, String message) {
        return new RejectedException(Rejection.of(reason, message).withNativeCode(String.valueOf(exit)));
    }

    /** Throws the operator's objection to a signer, who may be listed by key or by the key's blake160. */
    static void admitSigner(SignerRules rules, Scheme scheme, Bytes key, Bytes keyHash) {
        Rejection objection = scheme == Scheme.SECP256K1_ECDSA
                ? rules.checkSecp256k1Signer(scheme, key, keyHash)
                : rules.checkSigner(scheme, key, keyHash);
        if (objection != null) {
            throw new RejectedException(objection);
        }
    }
}
