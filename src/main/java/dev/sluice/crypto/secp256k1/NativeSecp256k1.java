package dev.sluice.crypto.secp256k1;

import fr.acinq.secp256k1.Secp256k1Exception;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** libsecp256k1, through ACINQ's JNI binding, which throws for a key that is no point. Making one loads the library. */
final class NativeSecp256k1 implements Secp256k1 {
    private final fr.acinq.secp256k1.Secp256k1 library = NativeLibrary.load();

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        return Boolean.TRUE.equals(orNull(() -> signature.canSign(digest32) && Encodings.isKey(publicKey)
                && library.verify(signature.withLowS().toCompact(), digest32, publicKey)));
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        if (message.length != Encodings.SCALAR_BYTES) {
            // The binding takes digests only.
            return Secp256k1.reference().verifySchnorr(message, signature64, xOnlyKey);
        }
        return Boolean.TRUE.equals(orNull(() -> Encodings.isSchnorr(signature64, xOnlyKey)
                && library.verifySchnorr(signature64, message, xOnlyKey)));
    }

    @Override
    public byte @Nullable [] tweakAdd(byte[] xOnlyKey, byte[] tweak32) {
        return orNull(() -> Encodings.isTweakable(xOnlyKey, tweak32)
                ? Secp256k1.compressed(library.pubKeyTweakAdd(Encodings.withEvenY(xOnlyKey), tweak32))
                : null);
    }

    @Override
    public byte @Nullable [] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        return orNull(() -> signature.isRecoverable(digest32, recoveryId)
                ? library.ecdsaRecover(signature.toCompact(), digest32, recoveryId)
                : null);
    }

    @Override
    public byte @Nullable [] uncompressed(byte[] publicKey) {
        return orNull(() -> Encodings.isKey(publicKey) ? library.pubkeyParse(publicKey) : null);
    }

    /** Returns null if the library refuses the input, which its binding reports by throwing. */
    private static <T> @Nullable T orNull(Supplier<@Nullable T> call) {
        try {
            return call.get();
        } catch (Secp256k1Exception e) {
            requireRefusal(e);
            return null;
        }
    }

    /** The binding throws the same type when it has no memory for an answer, which says nothing of the key. */
    static void requireRefusal(Secp256k1Exception e) {
        if (String.valueOf(e.getMessage()).contains("memory allocation failed")) {
            throw new IllegalStateException("libsecp256k1 ran out of memory", e);
        }
    }

    @Override
    public String description() {
        return "libsecp256k1";
    }
}
