package dev.sluice.crypto.secp256k1;

import java.math.BigInteger;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.BIP340Signer;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.jspecify.annotations.Nullable;

/** The reference, and the fallback. */
final class BouncyCastleSecp256k1 implements Secp256k1 {
    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");
    private static final ECDomainParameters DOMAIN = new ECDomainParameters(CURVE);
    private static final BigInteger N = CURVE.getN();

    @Override
    public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
        ECPoint key = decode(publicKey);
        if (!signature.canSign(digest32) || key == null) {
            return false;
        }
        var signer = new ECDSASigner();
        signer.init(false, new ECPublicKeyParameters(key, DOMAIN));
        return signer.verifySignature(digest32, signature.r(), signature.s());
    }

    @Override
    public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
        ECPoint key = Encodings.isSchnorr(signature64, xOnlyKey) ? decode(Encodings.withEvenY(xOnlyKey)) : null;
        if (key == null) {
            return false;
        }
        var signer = new BIP340Signer();
        signer.init(false, new ECPublicKeyParameters(key, DOMAIN));
        signer.update(message, 0, message.length);
        return signer.verifySignature(signature64);
    }

    @Override
    public byte @Nullable [] tweakAdd(byte[] xOnlyKey, byte[] tweak32) {
        ECPoint key = Encodings.isTweakable(xOnlyKey, tweak32) ? decode(Encodings.withEvenY(xOnlyKey)) : null;
        var tweak = new BigInteger(1, tweak32);
        if (key == null || tweak.compareTo(N) >= 0) {
            return null;
        }
        ECPoint sum = key.add(CURVE.getG().multiply(tweak));
        return sum.isInfinity() ? null : sum.getEncoded(true);
    }

    @Override
    public byte @Nullable [] uncompressed(byte[] publicKey) {
        ECPoint key = decode(publicKey);
        return key == null ? null : key.getEncoded(false);
    }

    @Override
    public byte @Nullable [] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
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
        return key.isInfinity() ? null : key.getEncoded(false);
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
        return decode(compressed);
    }

    private static @Nullable ECPoint decode(byte[] key) {
        try {
            return Encodings.isKey(key) ? CURVE.getCurve().decodePoint(key) : null;
        } catch (IllegalArgumentException notOnTheCurve) {
            return null;
        }
    }
}
