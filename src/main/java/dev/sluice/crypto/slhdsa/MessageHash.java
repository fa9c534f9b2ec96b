package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.hashes.Hashes;
import java.security.MessageDigest;

/** H_msg of FIPS 205, section 11, which runs once for each signature and is left to the JDK. */
final class MessageHash {
    private MessageHash() {}

    /** 64 bytes of it, where no set reads more than 49. */
    static byte[] of(SignedMessage signed) {
        int n = signed.set().n;
        HashFamily family = signed.set().family;
        MessageDigest digest = switch (family) {
            case SHA2_SMALL -> Hashes.newSha256();
            case SHA2_LARGE -> Hashes.newSha512();
            case SHAKE -> Hashes.newShake256x512();
        };
        digest.update(signed.signature(), 0, n);
        digest.update(signed.publicKey());
        digest.update(new byte[]{0, (byte) signed.context().length}); // Zero marks a pure signature (algorithm 24).
        digest.update(signed.context());
        byte[] hash = digest.digest(signed.message());
        return family == HashFamily.SHAKE ? hash : mgf1(digest, signed, hash);
    }

    private static byte[] mgf1(MessageDigest digest, SignedMessage signed, byte[] hash) {
        byte[] mask = new byte[64];
        for (int counter = 0; counter * hash.length < mask.length; counter++) {
            digest.update(signed.signature(), 0, signed.set().n);
            digest.update(signed.publicKey(), 0, signed.set().n);
            digest.update(hash);
            byte[] part = digest.digest(new byte[]{0, 0, 0, (byte) counter});
            System.arraycopy(part, 0, mask, counter * hash.length, hash.length);
        }
        return mask;
    }
}
