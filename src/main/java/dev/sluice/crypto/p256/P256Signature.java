package dev.sluice.crypto.p256;

import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;

/**
 * An ECDSA signature on P-256, with its key and digest. Bouncy Castle verifies it in every crypto mode.
 */
public final class P256Signature {
    public static final ECDomainParameters CURVE = new ECDomainParameters(CustomNamedCurves.getByName("secp256r1"));
    private static final int SCALAR_BYTES = 32;

    private final byte[] publicKey;
    private final byte[] digest;
    private final byte[] signature;

    /** Takes a key in SEC 1 encoding, and r and s as 32 big-endian bytes each. It keeps the arrays. */
    public P256Signature(byte[] publicKey, byte[] digest, byte[] signature) {
        this.publicKey = publicKey;
        this.digest = digest;
        this.signature = signature;
    }

    public static boolean[] verifyEach(List<P256Signature> signatures) {
        boolean[] valid = new boolean[signatures.size()];
        for (int i = 0; i < valid.length; i++) {
            valid[i] = signatures.get(i).isValid();
        }
        return valid;
    }

    /** High S is allowed. False if the key is not on the curve, or r or s is out of range. */
    public boolean isValid() {
        if (signature.length != 2 * SCALAR_BYTES) {
            return false;
        }
        var verifier = new ECDSASigner();
        try {
            verifier.init(false, new ECPublicKeyParameters(CURVE.getCurve().decodePoint(publicKey), CURVE));
        } catch (IllegalArgumentException _) {
            return false;
        }
        return verifier.verifySignature(digest, new BigInteger(1, signature, 0, SCALAR_BYTES),
                new BigInteger(1, signature, SCALAR_BYTES, SCALAR_BYTES));
    }
}
