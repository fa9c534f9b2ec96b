package dev.sluice.crypto.secp256k1.speculative;

import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Returns stored results for calls that repeat in order. It computes any other call, so every result is exact. */
final class ReplayingSecp256k1 extends ForwardingSecp256k1 {
    private final List<Secp256k1Operation> answered;
    private final boolean[] valid;
    private int next;

    ReplayingSecp256k1(Secp256k1 serial, List<Secp256k1Operation> answered, boolean[] valid) {
        super(serial);
        this.answered = answered;
        this.valid = valid;
    }

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        return answer(Secp256k1Operation.ecdsa(digest32, signature, publicKey));
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        return answer(Secp256k1Operation.schnorr(message, signature64, xOnlyKey));
    }

    @Override
    public byte @Nullable [] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        return isNext(new Secp256k1Operation.Recovery(digest32, signature, recoveryId))
                ? ((Secp256k1Operation.Recovery) answered.get(next++)).key()
                : withoutGuessing().recoverUncompressed(digest32, signature, recoveryId);
    }

    private boolean answer(Secp256k1Operation call) {
        return isNext(call) ? valid[next++] : call.runSerially(withoutGuessing());
    }

    private boolean isNext(Secp256k1Operation call) {
        return next < answered.size() && answered.get(next).hasSameArguments(call);
    }
}
