package dev.sluice.crypto.ecvrf;

import dev.sluice.crypto.ed25519.EdwardsPoint;
import dev.sluice.crypto.ed25519.LittleEndian;
import dev.sluice.crypto.hashes.Hashes;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.util.Arrays;

/** The hashes that proving and verifying share. */
final class Suite {
    static final int CHALLENGE_BYTES = 16;

    private static final byte ID = 4;
    private static final byte CHALLENGE_DOMAIN = 2;
    private static final byte OUTPUT_DOMAIN = 3;
    private static final byte[] TAG = Arrays
            .append("ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_".getBytes(StandardCharsets.US_ASCII), ID);
    private static final int SECURITY_BITS = 128;
    private static final int UNIFORM_BYTES = 48;
    private static final Element MONTGOMERY_A = Element.of(486_662);
    private static final Element EDWARDS_SCALE = Objects
            .requireNonNull(Element.of(-486_664).root(false));

    private Suite() {}

    /** RFC 9380's {@code encode_to_curve}. */
    static EdwardsPoint hashToCurve(byte[] key, byte[] alpha) {
        byte[] uniform = new XmdMessageExpansion(new SHA512Digest(), SECURITY_BITS)
                .expandMessage(Arrays.concatenate(key, alpha), TAG, UNIFORM_BYTES);
        return elligator2(Element.of(new BigInteger(1, uniform))).timesCofactor();
    }

    static BigInteger challenge(EdwardsPoint... points) {
        return LittleEndian.decode(hash(CHALLENGE_DOMAIN, points), 0, CHALLENGE_BYTES);
    }

    static byte[] output(EdwardsPoint gamma) {
        return hash(OUTPUT_DOMAIN, gamma.timesCofactor());
    }

    private static byte[] hash(byte domain, EdwardsPoint... points) {
        MessageDigest digest = Hashes.newSha512();
        digest.update(ID);
        digest.update(domain);
        for (EdwardsPoint point : points) {
            digest.update(point.encode());
        }
        digest.update((byte) 0);
        return digest.digest();
    }

    /** Finds a point (u, v) of curve25519, and carries it over to the Edwards curve. */
    private static EdwardsPoint elligator2(Element r) {
        Element rSquared = r.squared();
        Element u = MONTGOMERY_A.negated().times(Element.ONE.plus(rSquared).plus(rSquared).inverse());
        Element v = montgomeryCubic(u).root(true);
        if (v == null) {
            u = u.plus(MONTGOMERY_A).negated();
            v = Objects.requireNonNull(montgomeryCubic(u).root(false));
        }
        // The map's other pole, u = -1, is not on the curve.
        if (v.isZero()) {
            return EdwardsPoint.IDENTITY;
        }
        byte[] encoded = u.minus(Element.ONE).times(u.plus(Element.ONE).inverse()).encode();
        EdwardsPoint withEvenX = Objects.requireNonNull(EdwardsPoint.decode(encoded));
        return EDWARDS_SCALE.times(u).times(v.inverse()).isOdd() ? withEvenX.negate() : withEvenX;
    }

    private static Element montgomeryCubic(Element u) {
        return u.plus(MONTGOMERY_A).times(u).plus(Element.ONE).times(u);
    }
}
