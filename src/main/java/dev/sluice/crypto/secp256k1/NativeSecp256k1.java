package dev.sluice.crypto.secp256k1;

import fr.acinq.secp256k1.Secp256k1Exception;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** libsecp256k1, through ACINQ's JNI binding. Making one loads the library. */
final class NativeSecp256k1 implements Secp256k1 {
    private final fr.acinq.secp256k1.Secp256k1 library = fr.acinq.secp256k1.Secp256k1.get();

    @Override
    public byte @Nullable [] recover(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        if (!signature.isRecoverable(digest32, recoveryId)) {
            return null;
        }
        try {
            return compress(library.ecdsaRecover(signature.toCompact(), digest32, recoveryId));
        } catch (Secp256k1Exception noSuchKey) {
            return null;
        }
    }

    @Override
    public String description() {
        return "libsecp256k1";
    }

    private static byte[] compress(byte[] key65) {
        byte[] key33 = Arrays.copyOf(key65, 33);
        key33[0] = (byte) (2 + (key65[64] & 1));
        return key33;
    }
}
