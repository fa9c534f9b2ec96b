package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a lock script for one script group. {@link LockRunner} calls {@link #read}, {@link #verify} and
 * {@link #conclude} in turn. Each throws {@link RejectedException} where the deployed script would fail, or where its
 * result is unknown, and the later steps are then skipped.
 */
interface Lock {
    ScriptGroup group();

    /** Makes the checks that need neither the message nor a signature. */
    void read();

    /** How many signatures {@link #verify} will handle. */
    int signatureCount();

    /** Hashes the message, and either verifies the signatures or returns them to be verified with the batch. */
    List<SignatureCheck<?>> verify();

    /** Takes the results of the checks that {@link #verify} returned. */
    default void conclude(boolean[] valid) {}

    /** What is known so far. It may be called after any step, even one that failed. */
    LockReport report();

    /** A failure of the script, with its exit code. */
    static RejectedException failure(Reason reason, int exit, String message) {
        return new RejectedException(Rejection.of(reason, message).withNativeCode(String.valueOf(exit)));
    }

    /** The script may pass or fail: only a node can tell. */
    static RejectedException unsupported(String message) {
        return new RejectedException(Reason.UNSUPPORTED_LOCK, message);
    }

    /** Throws if the policy forbids the scheme, or denies the key in any of these forms. */
    static void checkSigner(SignerRules rules, Scheme scheme, Bytes... forms) {
        throwIfPresent(rules.checkSigner(scheme, forms));
    }

    /** As {@link #checkSigner}. The key may also be denied in another encoding, or by its blake160. */
    static void checkSecp256k1Signer(SignerRules rules, Bytes uncompressedKey, Bytes id) {
        Bytes key = Bytes.wrap(Secp256k1.compressed(uncompressedKey.toArray()));
        throwIfPresent(rules.checkSecp256k1Signer(Scheme.SECP256K1_ECDSA, key, id,
                rules.deniesAnyKey() ? CkbHash.blake160(key) : id));
    }

    static KeyReport keyReport(Bytes key, Scheme scheme, KeyStatus status) {
        // A copy, so that a verdict does not keep its whole transaction in memory.
        return new KeyReport(Bytes.wrap(key.toArray()), scheme.label(), status);
    }

    private static void throwIfPresent(@Nullable Rejection rejection) {
        if (rejection != null) {
            throw new RejectedException(rejection);
        }
    }
}
