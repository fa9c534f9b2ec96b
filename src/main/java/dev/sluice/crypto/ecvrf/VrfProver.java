package dev.sluice.crypto.ecvrf;

import dev.sluice.crypto.ed25519.EdwardsPoint;
import dev.sluice.crypto.ed25519.LittleEndian;
import dev.sluice.crypto.hashes.Hashes;
import java.math.BigInteger;
import org.bouncycastle.util.Arrays;

/** Makes proofs for test traffic. Its timing gives the secret away, so it is not for real keys. */
public final class VrfProver {
    private final BigInteger secret;
    private final byte[] noncePrefix;
    private final EdwardsPoint key;

    /** Takes an Ed25519 seed of 32 bytes. */
    public VrfProver(byte[] seed) {
        byte[] hash = Hashes.newSha512().digest(seed);
        this.secret = LittleEndian.decode(hash, 0, Element.BYTES).shiftRight(3).shiftLeft(3).clearBit(255).setBit(254);
        this.noncePrefix = Arrays.copyOfRange(hash, Element.BYTES, hash.length);
        this.key = EdwardsPoint.BASE.times(secret);
    }

    public byte[] publicKey() {
        return key.encode();
    }

    public byte[] prove(byte[] alpha) {
        EdwardsPoint h = Suite.hashToCurve(publicKey(), alpha);
        EdwardsPoint gamma = h.times(secret);
        byte[] hash = Hashes.newSha512().digest(Arrays.concatenate(noncePrefix, h.encode()));
        BigInteger nonce = LittleEndian.decode(hash, 0, hash.length).mod(EdwardsPoint.ORDER);
        BigInteger challenge = Suite.challenge(key, h, gamma, EdwardsPoint.BASE.times(nonce), h.times(nonce));
        BigInteger response = challenge.multiply(secret).add(nonce).mod(EdwardsPoint.ORDER);
        return Arrays.concatenate(gamma.encode(), LittleEndian.encode(challenge, Suite.CHALLENGE_BYTES),
                LittleEndian.encode(response, Element.BYTES));
    }
}
