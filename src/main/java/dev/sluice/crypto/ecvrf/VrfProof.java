package dev.sluice.crypto.ecvrf;

import dev.sluice.crypto.ed25519.EdwardsPoint;
import dev.sluice.crypto.ed25519.LittleEndian;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A well-formed proof. */
public final class VrfProof {
    public static final int KEY_BYTES = Element.BYTES;

    private static final int RESPONSE_AT = Element.BYTES + Suite.CHALLENGE_BYTES;
    private static final int BYTES = RESPONSE_AT + Element.BYTES;

    /** Its message completes a sentence that starts with "the proof". */
    public static final class MalformedException extends Exception {
        private MalformedException(String flaw) {
            super(flaw, null, false, false);
        }
    }

    private final EdwardsPoint gamma;
    private final BigInteger challenge;
    private final BigInteger response;

    private VrfProof(EdwardsPoint gamma, BigInteger challenge, BigInteger response) {
        this.gamma = gamma;
        this.challenge = challenge;
        this.response = response;
    }

    public static VrfProof decode(byte[] pi) throws MalformedException {
        if (pi.length != BYTES) {
            throw new MalformedException("has " + pi.length + " bytes, not " + BYTES);
        }
        BigInteger response = LittleEndian.decode(pi, RESPONSE_AT, BYTES);
        if (response.compareTo(EdwardsPoint.ORDER) >= 0) {
            throw new MalformedException("has an s that is not below the group's order");
        }
        EdwardsPoint gamma = canonicalPoint(Arrays.copyOf(pi, Element.BYTES));
        if (gamma == null) {
            throw new MalformedException("has a Gamma that is not a canonically encoded point");
        }
        return new VrfProof(gamma, LittleEndian.decode(pi, Element.BYTES, RESPONSE_AT), response);
    }

    /** Whether the bytes are the canonical encoding of a point that is not of small order. */
    public static boolean isKey(byte[] key) {
        return keyPoint(key) != null;
    }

    /** The function's 64-byte output, beta; null unless this is the key's proof for alpha. */
    public byte @Nullable [] verify(byte[] key, byte[] alpha) {
        EdwardsPoint y = keyPoint(key);
        if (y == null) {
            return null;
        }
        EdwardsPoint h = Suite.hashToCurve(key, alpha);
        // The points are negated, not the challenge: modulo the order it would act otherwise on a torsion part.
        EdwardsPoint u = EdwardsPoint.sumOfProducts(response, EdwardsPoint.BASE, challenge, y.negate());
        EdwardsPoint v = EdwardsPoint.sumOfProducts(response, h, challenge, gamma.negate());
        return Suite.challenge(y, h, gamma, u, v).equals(challenge) ? Suite.output(gamma) : null;
    }

    private static @Nullable EdwardsPoint keyPoint(byte[] key) {
        EdwardsPoint point = canonicalPoint(key);
        return point == null || point.timesCofactor().isIdentity() ? null : point;
    }

    private static @Nullable EdwardsPoint canonicalPoint(byte[] encoded) {
        EdwardsPoint point = EdwardsPoint.decode(encoded);
        return point != null && Arrays.equals(point.encode(), encoded) ? point : null;
    }
}
