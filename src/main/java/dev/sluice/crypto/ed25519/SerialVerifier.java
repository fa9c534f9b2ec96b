package dev.sluice.crypto.ed25519;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.EdECPoint;
import java.security.spec.EdECPublicKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Verifies one signature at a time, without vectors. */
final class SerialVerifier implements Ed25519Verifier {
    static final Ed25519Verifier REFERENCE = new SerialVerifier("Bouncy Castle and the JDK", SerialVerifier::byJdk);
    /** The JDK takes several times as long as the same equation on Bouncy Castle's field. */
    static final Ed25519Verifier QUICK = new SerialVerifier("Bouncy Castle", SerialVerifier::byEquation);

    private final String description;
    private final Predicate<Ed25519Message> cofactorless;

    private SerialVerifier(String description, Predicate<Ed25519Message> cofactorless) {
        this.description = description;
        this.cofactorless = cofactorless;
    }

    @Override
    public boolean[] verify(List<Ed25519Message> batch) {
        boolean[] valid = new boolean[batch.size()];
        int index = 0;
        for (Ed25519Message signed : batch) {
            valid[index++] = signed.isAdmissible()
                    && (signed.rules() == Ed25519Rules.COFACTORED ? byBouncyCastle(signed) : cofactorless.test(signed));
        }
        return valid;
    }

    @Override
    public String description() {
        return description;
    }

    /**
     * Bouncy Castle lets an R of small order pass, but that is not admissible. It decodes strictly, which changes no
     * result: a lax encoding is of small order, or of a point with a y below 19, whose logarithm nobody knows.
     */
    private static boolean byBouncyCastle(Ed25519Message signed) {
        return Ed25519.verify(signed.signature(), 0, signed.publicKey(), 0, signed.message(), 0,
                signed.message().length);
    }

    private static boolean byJdk(Ed25519Message signed) {
        byte[] key = signed.publicKey();
        if (!Encodings.isCanonical(key)) {
            // The JDK refuses these keys, and anybody can sign for those of them that have small order.
            return byEquation(signed);
        }
        var point = new EdECPoint(Encodings.hasOddX(key), LittleEndian.decode(Encodings.y(key)));
        try {
            Signature verifier = Signature.getInstance("Ed25519");
            verifier.initVerify(KeyFactory.getInstance("Ed25519")
                    .generatePublic(new EdECPublicKeySpec(NamedParameterSpec.ED25519, point)));
            verifier.update(signed.message());
            return verifier.verify(signed.signature());
        } catch (InvalidKeyException | SignatureException notAPoint) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK has no Ed25519", e);
        }
    }

    private static boolean byEquation(Ed25519Message signed) {
        EdwardsPoint key = EdwardsPoint.decode(signed.publicKey());
        return key != null && Arrays.equals(Encodings.r(signed.signature()), EdwardsPoint
                .sumOfProducts(Encodings.s(signed.signature()), EdwardsPoint.BASE, signed.challenge(), key.negate())
                .encode());
    }
}
