package dev.sluice.crypto.secp256k1;

import dev.sluice.core.Bytes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Judges a signature by its own bytes, whatever it signs. Once a signature has been seen, it recovers the same key from
 * any digest, so that a changed transaction still opens a lock on a key's hash. Not thread-safe.
 */
public final class StubSecp256k1 implements Secp256k1 {
    private record Recovery(Bytes signature, int id) {}

    private final Secp256k1 real = Secp256k1.fast();
    private final Predicate<byte[]> accepts;
    private final Map<Recovery, byte[]> keys = new HashMap<>();
    private boolean learning = true;

    public StubSecp256k1(Predicate<byte[]> accepts) {
        this.accepts = accepts;
    }

    /** From now on a new signature recovers a made-up key, and no answer depends on an earlier call. */
    public void stopLearning() {
        learning = false;
    }

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        return signature.canSign(digest32) && accepts.test(signature.toCompact());
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        return signature64.length == 64 && xOnlyKey.length == 32 && accepts.test(signature64);
    }

    @Override
    public byte[] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        if (!signature.isRecoverable(digest32, recoveryId)) {
            return null;
        }
        byte[] compact = signature.toCompact();
        var recovery = new Recovery(Bytes.wrap(compact), recoveryId);
        if (learning) {
            return keys.computeIfAbsent(recovery, _ -> real.recoverUncompressed(digest32, signature, recoveryId));
        }
        byte[] madeUp = Arrays.copyOf(compact, 65);
        madeUp[0] = 4;
        return keys.getOrDefault(recovery, accepts.test(compact) ? madeUp : null);
    }

    @Override
    public byte[] tweakAdd(byte[] xOnlyKey, byte[] tweak32) {
        return real.tweakAdd(xOnlyKey, tweak32);
    }

    @Override
    public byte[] uncompressed(byte[] publicKey) {
        return real.uncompressed(publicKey);
    }

    @Override
    public String description() {
        return "a stub";
    }
}
