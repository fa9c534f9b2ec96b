package dev.sluice.crypto.secp256k1;

import fr.acinq.secp256k1.Secp256k1Exception;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Answers as the fast implementation does, and notes each call, to make it again on the bare JNI binding. */
public final class RecordedCalls implements Secp256k1 {
    private final Secp256k1 answers = new NativeSecp256k1();
    private final fr.acinq.secp256k1.Secp256k1 library = fr.acinq.secp256k1.Secp256k1.get();
    private final List<Supplier<Object>> calls = new ArrayList<>();
    /** Kept so that the JIT cannot drop a call. */
    Object lastResult;

    /** Makes every call again, with its arguments already in the form that the binding takes. */
    public void replay() {
        for (Supplier<Object> call : calls) {
            try {
                lastResult = call.get();
            } catch (Secp256k1Exception noSuchKey) {
                lastResult = noSuchKey;
            }
        }
    }

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        if (signature.canSign(digest32) && Encodings.isKey(publicKey)) {
            byte[] compact = signature.withLowS().toCompact();
            calls.add(() -> library.verify(compact, digest32, publicKey));
        }
        return answers.verify(digest32, signature, publicKey);
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        if (Encodings.isSchnorr(signature64, xOnlyKey)) {
            calls.add(() -> library.verifySchnorr(signature64, message, xOnlyKey));
        }
        return answers.verifySchnorr(message, signature64, xOnlyKey);
    }

    @Override
    public byte[] tweakAdd(byte[] xOnlyKey, byte[] tweak32) {
        if (Encodings.isTweakable(xOnlyKey, tweak32)) {
            byte[] key = Encodings.withEvenY(xOnlyKey);
            calls.add(() -> library.pubKeyTweakAdd(key, tweak32));
        }
        return answers.tweakAdd(xOnlyKey, tweak32);
    }

    @Override
    public byte[] uncompressed(byte[] publicKey) {
        if (Encodings.isKey(publicKey)) {
            calls.add(() -> library.pubkeyParse(publicKey));
        }
        return answers.uncompressed(publicKey);
    }

    @Override
    public byte[] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        if (signature.isRecoverable(digest32, recoveryId)) {
            byte[] compact = signature.toCompact();
            calls.add(() -> library.ecdsaRecover(compact, digest32, recoveryId));
        }
        return answers.recoverUncompressed(digest32, signature, recoveryId);
    }

    @Override
    public String description() {
        return answers.description();
    }
}
