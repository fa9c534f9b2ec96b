package dev.sluice.crypto.secp256k1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Records calls, and <b>guesses</b> their answers: that a signature is valid, and that its key is G. */
public final class Rehearsal extends StandIn {
    private static final byte[] PLACEHOLDER = Curve.G.getEncoded(false);

    private final List<Call> calls = new ArrayList<>(2);
    private boolean madeUpAKey;

    public Rehearsal(Secp256k1 serial) {
        super(serial);
    }

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        calls.add(Call.ecdsa(digest32.clone(), signature, publicKey.clone()));
        return true;
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        calls.add(Call.schnorr(message.clone(), signature64.clone(), xOnlyKey.clone()));
        return true;
    }

    @Override
    public byte[] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        calls.add(new Call.Recovery(digest32.clone(), signature, recoveryId));
        madeUpAKey = true;
        return PLACEHOLDER.clone();
    }

    public List<Call> calls() {
        return Collections.unmodifiableList(calls);
    }

    public boolean madeUpAKey() {
        return madeUpAKey;
    }

    /** Whether every answer that it gave was the true one, given the results of its calls. */
    public boolean guessedRight(boolean[] valid) {
        boolean right = !madeUpAKey;
        for (boolean each : valid) {
            right &= each;
        }
        return right;
    }

    /** An exact implementation that already has the answers to these calls, given their results. */
    public Secp256k1 replay(boolean[] valid) {
        return new Replay(withoutGuessing(), calls, valid);
    }
}
