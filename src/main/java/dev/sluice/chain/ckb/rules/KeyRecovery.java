package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;

/**
 * Recovers the key from a 65-byte signature, with the exit codes that the locks give when libsecp256k1's
 * {@code secp256k1_ecdsa_recover} or its parser fails. High S is allowed.
 */
public final class KeyRecovery {
    public static final int SIGNATURE_BYTES = 65;
    static final int EXIT_RECOVERY = -11;
    private static final int EXIT_PARSE_SIGNATURE = -14;
    private static final int EXIT_WRONG_KEY = -31;
    private static final int EXIT_ILLEGAL_CALLBACK = -102;
    private static final int EXIT_BAD_HEADER = 74;
    private static final int EXIT_HEADER_RECOVERY = 75;

    private KeyRecovery() {}

    /** Returns the uncompressed key of a signature that is r, s and a recovery id. Messages call it {@code name}. */
    static Bytes signer(Secp256k1 curve, Bytes digest, Bytes signature, String name) {
        int recoveryId = signature.at(EcdsaSignature.COMPACT_BYTES);
        if (recoveryId > 3) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, EXIT_ILLEGAL_CALLBACK,
                    name + " has the recovery id " + recoveryId + ", not from 0 to 3");
        }
        return recover(curve, digest, signature.slice(0, EcdsaSignature.COMPACT_BYTES), recoveryId, name,
                EXIT_PARSE_SIGNATURE, EXIT_RECOVERY);
    }

    /** Returns the uncompressed key of a signature in the form that the auth takes. */
    public static Bytes signer(Secp256k1 curve, SingleKeyAuth auth, Bytes digest, Bytes signature) {
        if (!auth.hasHeader()) {
            return signer(curve, digest, signature, "the signature");
        }
        int header = signature.at(0);
        if (header < SingleKeyAuth.FIRST_HEADER || header > SingleKeyAuth.LAST_HEADER) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, EXIT_BAD_HEADER,
                    "the signature has the header byte " + header + ", not from 27 to 42");
        }
        return recover(curve, digest, signature.slice(1), (header - SingleKeyAuth.FIRST_HEADER) % 4, "the signature",
                EXIT_HEADER_RECOVERY, EXIT_HEADER_RECOVERY);
    }

    /** As {@link #signer}, and fails unless the key has this id. */
    static Bytes requireSigner(Secp256k1 curve, SingleKeyAuth auth, Bytes message, Bytes signature, Bytes id) {
        Bytes key = signer(curve, auth, auth.digest(message), signature);
        if (!auth.idOf(key, signature.at(0)).equals(id)) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_WRONG_KEY,
                    "the signature does not verify against key " + id);
        }
        return key;
    }

    private static Bytes recover(Secp256k1 curve, Bytes digest, Bytes compact, int recoveryId, String name,
            int parseExit, int recoveryExit) {
        var signature = EcdsaSignature.fromCompact(compact.toArray());
        if (signature.overflows()) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, parseExit,
                    name + " has an r or s that is not below the curve's order");
        }
        if (signature.hasZero()) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, recoveryExit, name + " has an r or s of zero");
        }
        byte[] key = curve.recoverUncompressed(digest.toArray(), signature, recoveryId);
        if (key == null) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, recoveryExit, "no key can be recovered from " + name);
        }
        return Bytes.wrap(key);
    }
}
