package dev.sluice.crypto.secp256k1.speculative;

import dev.sluice.crypto.secp256k1.Curve;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Records calls, and <b>guesses</b> their answers: that a signature is valid, and that its key is G. */
public final class RecordingSecp256k1 extends ForwardingSecp256k1 {
    private static final byte[] PLACEHOLDER = Curve.G.getEncoded(false);

    private final List<Secp256k1Operation> calls = new ArrayList<>(2);
    private boolean guessedAKey;

    public RecordingSecp256k1(Secp256k1 serial) {
        super(serial);
    }

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        calls.add(Secp256k1Operation.ecdsa(digest32.clone(), signature, publicKey.clone()));
        return true;
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        calls.add(Secp256k1Operation.schnorr(message.clone(), signature64.clone(), xOnlyKey.clone()));
        return true;
    }

    @Override
    public byte[] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        calls.add(new Secp256k1Operation.Recovery(digest32.clone(), signature, recoveryId));
        guessedAKey = true;
        return PLACEHOLDER.clone();
    }

    public List<Secp256k1Operation> calls() {
        return Collections.unmodifiableList(calls);
    }

    public boolean guessedAKey() {
        return guessedAKey;
    }

    /** Whether every answer that it gave was the true one, given the results of its calls. */
    public boolean guessedRight(boolean[] valid) {
        boolean right = !guessedAKey;
        for (boolean each : valid) {
            right &= each;
        }
        return right;
    }

    /** An exact implementation that already has the answers to these calls, given their results. */
    public Secp256k1 replay(boolean[] valid) {
        return new ReplayingSecp256k1(withoutGuessing(), calls, valid);
    }
}
