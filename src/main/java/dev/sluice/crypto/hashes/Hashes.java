package dev.sluice.crypto.hashes;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;

/** One-call hashes. Those of the JDK run on the processor's own hash instructions, where it has them. */
public final class Hashes {
    // Cloning a digest is much faster than looking up its provider.
    private static final MessageDigest SHA_1 = named("SHA-1");
    private static final MessageDigest SHA_256 = named("SHA-256");
    private static final MessageDigest SHA_512 = named("SHA-512");
    private static final MessageDigest SHA_512_256 = named("SHA-512/256");

    private Hashes() {}

    public static MessageDigest newSha256() {
        return copy(SHA_256);
    }

    public static MessageDigest newSha512() {
        return copy(SHA_512);
    }

    /** SHAKE256 with 64 bytes of output. */
    public static MessageDigest newShake256x512() {
        return named("SHAKE256-512");
    }

    public static MessageDigest newSha512x256() {
        return copy(SHA_512_256);
    }

    public static byte[] sha1(byte[] array, int offset, int length) {
        return hash(SHA_1, array, offset, length);
    }

    public static byte[] sha256(byte[] array) {
        return sha256(array, 0, array.length);
    }

    public static byte[] sha256(byte[] array, int offset, int length) {
        return hash(SHA_256, array, offset, length);
    }

    public static byte[] doubleSha256(byte[] array, int offset, int length) {
        return sha256(sha256(array, offset, length));
    }

    /** SHA-512/256, which has its own initial values and is not SHA-512 cut short. */
    public static byte[] sha512x256(byte[] array) {
        return sha512x256(array, 0, array.length);
    }

    public static byte[] sha512x256(byte[] array, int offset, int length) {
        return hash(SHA_512_256, array, offset, length);
    }

    public static byte[] ripemd160(byte[] array) {
        return ripemd160(array, 0, array.length);
    }

    public static byte[] ripemd160(byte[] array, int offset, int length) {
        var digest = new RIPEMD160Digest();
        digest.update(array, offset, length);
        byte[] hash = new byte[digest.getDigestSize()];
        digest.doFinal(hash, 0);
        return hash;
    }

    /** RIPEMD-160 of SHA-256. */
    public static byte[] hash160(byte[] array) {
        return hash160(array, 0, array.length);
    }

    public static byte[] hash160(byte[] array, int offset, int length) {
        return ripemd160(sha256(array, offset, length));
    }

    /** An independent copy of a digest's current state. */
    public static MessageDigest copy(MessageDigest digest) {
        try {
            return (MessageDigest) digest.clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("this JVM's " + digest.getAlgorithm() + " can't be copied", e);
        }
    }

    private static byte[] hash(MessageDigest blank, byte[] array, int offset, int length) {
        MessageDigest digest = copy(blank);
        digest.update(array, offset, length);
        return digest.digest();
    }

    private static MessageDigest named(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM lacks " + algorithm, e);
        }
    }
}
