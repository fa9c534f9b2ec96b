package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.hashes.Hashes;
import java.math.BigInteger;
import java.security.MessageDigest;

/** One signature to check. The arrays are not copied, so they must not change during the check. */
@SuppressWarnings("ArrayRecordComponent")
public record Ed25519Message(Ed25519Rules rules, byte[] publicKey, byte[] message, byte[] signature) {
    /** Whether it passes the rules that need no arithmetic, the lengths among them. */
    boolean isAdmissible() {
        return rules.admitsKey(publicKey) && rules.admitsSignature(signature);
    }

    /** k, hashed over the bytes as given. */
    BigInteger challenge() {
        MessageDigest digest = Hashes.newSha512();
        digest.update(signature, 0, Encodings.BYTES);
        digest.update(publicKey);
        return LittleEndian.decode(digest.digest(message)).mod(EdwardsPoint.ORDER);
    }
}
