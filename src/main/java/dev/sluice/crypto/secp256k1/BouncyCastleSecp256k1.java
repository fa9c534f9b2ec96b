package dev.sluice.crypto.secp256k1;

import java.math.BigInteger;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.jspecify.annotations.Nullable;

/** The reference, and the fallback. */
final class BouncyCastleSecp256k1 implements Secp256k1 {
    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");
    private static final BigInteger N = CURVE.getN();

    @Override
    public byte @Nullable [] recover(byte[] digest32, EcdsaSignature signature, int recoveryId) {
        if (!signature.isRecoverable(digest32, recoveryId)) {
            return null;
        }
        BigInteger r = signature.r();
        ECPoint nonce = pointAt(recoveryId >= 2 ? r.add(N) : r, recoveryId & 1);
        if (nonce == null) {
            return null;
        }
        // Q = (sR - eG) / r
        BigInteger inverse = BigIntegers.modOddInverseVar(N, r);
        ECPoint key = ECAlgorithms.sumOfTwoMultiplies(
                CURVE.getG(), new BigInteger(1, digest32).negate().multiply(inverse).mod(N),
                nonce, signature.s().multiply(inverse).mod(N));
        return key.isInfinity() ? null : key.getEncoded(true);
    }

    @Override
    public String description() {
        return "Bouncy Castle";
    }

    private static @Nullable ECPoint pointAt(BigInteger x, int parityOfY) {
        if (!CURVE.getCurve().isValidFieldElement(x)) {
            return null;
        }
        byte[] compressed = BigIntegers.asUnsignedByteArray(33, x);
        compressed[0] = (byte) (2 + parityOfY);
        try {
            return CURVE.getCurve().decodePoint(compressed);
        } catch (IllegalArgumentException notOnTheCurve) {
            return null;
        }
    }
}
