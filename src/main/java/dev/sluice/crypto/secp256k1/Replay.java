package dev.sluice.crypto.secp256k1;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves answered calls as they come again in order. Any other call is worked out, so every answer is exact. */
final class Replay extends StandIn {
    private final List<Call> answered;
    private final boolean[] valid;
    private int next;

    Replay(Secp256k1 serial, List<Call> answered, boolean[] valid) {
        super(serial);
        this.answered = answered;
        this.valid = valid;
    }

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        return answer(Call.ecdsa(digest32, signature, publicKey));
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        return answer(Call.schnorr(message, signature64, xOnlyKey));
    }

    @Override
    public byte @Nullable [] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        return isNext(new Call.Recovery(digest32, signature, recoveryId))
                ? ((Call.Recovery) answered.get(next++)).key()
                : withoutGuessing().recoverUncompressed(digest32, signature, recoveryId);
    }

    private boolean answer(Call call) {
        return isNext(call) ? valid[next++] : call.ask(withoutGuessing());
    }

    private boolean isNext(Call call) {
        return next < answered.size() && answered.get(next).repeats(call);
    }
}
