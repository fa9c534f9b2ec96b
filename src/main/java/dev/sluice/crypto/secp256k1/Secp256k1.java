package dev.sluice.crypto.secp256k1;

import dev.sluice.crypto.secp256k1.speculative.RecordingSecp256k1;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Operations on secp256k1. Thread-safe. Every implementation gives the same answers. */
public interface Secp256k1 {
    /**
     * Whether an ECDSA signature is valid. High S is allowed. A key that is no point, or an r or s out of range, is false.
     *
     * @param publicKey compressed, uncompressed or hybrid
     * @throws IllegalArgumentException if the digest is not 32 bytes
     */
    boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey);

    /** Whether a BIP-340 signature is valid. A key or signature of a wrong length is false. */
    boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey);

    /** The key plus tweak times G, compressed; null if the key is no point, the tweak out of range or the sum infinite. */
    byte @Nullable [] tweakAdd(byte[] xOnlyKey, byte[] tweak32);

    /** The 65-byte form of a key; null if it is no point. */
    byte @Nullable [] uncompressed(byte[] publicKey);

    /**
     * The 65-byte key under which an ECDSA signature is valid (SEC 1, section 4.1.6). High S is allowed.
     *
     * @param digest32 the message's hash
     * @param recoveryId bit 0 is the parity of R's y; bit 1 says that R's x is r + n
     * @return null if there is no such key, if r or s is out of range, or if the id is not from 0 to 3
     * @throws IllegalArgumentException if the digest is not 32 bytes
     */
    byte @Nullable [] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId);

    /** As {@link #recoverUncompressed}, in 33 bytes. */
    default byte @Nullable [] recover(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        byte[] key = recoverUncompressed(digest32, signature, recoveryId);
        return key == null ? null : compressed(key);
    }

    /** For a signature that may well be invalid in a good transaction, where a {@link RecordingSecp256k1} would guess wrong. */
    default Secp256k1 withoutGuessing() {
        return this;
    }

    static byte[] compressed(byte[] key65) {
        byte[] key33 = Arrays.copyOf(key65, 33);
        key33[0] = (byte) (2 + (key65[64] & 1));
        return key33;
    }

    /** What does the work, in a short phrase. */
    String description();

    static Secp256k1 reference() {
        return new BouncyCastleSecp256k1();
    }

    /** libsecp256k1, loaded on first use; or, where it does not load, the reference. There is one in a process. */
    static Secp256k1 fast() {
        return LazySecp256k1.INSTANCE;
    }
}
