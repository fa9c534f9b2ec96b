package dev.sluice.crypto.secp256k1;

/** The checks of length and prefix that all implementations make, so that they refuse the same things. */
final class Encodings {
    static final int SCALAR_BYTES = 32;

    private Encodings() {}

    static boolean isKey(byte[] key) {
        return (key.length == 33 && (key[0] == 2 || key[0] == 3))
                || (key.length == 65 && (key[0] == 4 || key[0] == 6 || key[0] == 7));
    }

    static boolean isSchnorr(byte[] signature, byte[] xOnlyKey) {
        return signature.length == 2 * SCALAR_BYTES && xOnlyKey.length == SCALAR_BYTES;
    }

    static boolean isTweakable(byte[] xOnlyKey, byte[] tweak) {
        return xOnlyKey.length == SCALAR_BYTES && tweak.length == SCALAR_BYTES;
    }

    /** The compressed key that an x-only key stands for. */
    static byte[] withEvenY(byte[] xOnlyKey) {
        return org.bouncycastle.util.Arrays.prepend(xOnlyKey, (byte) 2);
    }
}
