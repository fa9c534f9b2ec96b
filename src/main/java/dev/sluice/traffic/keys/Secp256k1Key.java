package dev.sluice.traffic.keys;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;

/** An ECDSA key on secp256k1, with the nonces of RFC 6979. */
public final class Secp256k1Key {
    public static final int SECRET_BYTES = 32;
    public static final int SIGNATURE_BYTES = 65;

    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");
    private static final BigInteger N = CURVE.getN();

    private final BigInteger secret;
    private final Bytes publicKey;

    public Secp256k1Key(Bytes secret) {
        this.secret = new BigInteger(1, secret.toArray()).mod(N.subtract(BigInteger.ONE)).add(BigInteger.ONE);
        this.publicKey = Bytes.wrap(timesGenerator(this.secret).getEncoded(true));
    }

    /** In its compressed form. */
    public Bytes publicKey() {
        return publicKey;
    }

    /** Gives r, a low s and the recovery id. Bouncy Castle's own signer keeps back the point that the id comes from. */
    public Bytes sign(Bytes digest32) {
        var nonces = new HMacDSAKCalculator(new SHA256Digest());
        nonces.init(N, secret, digest32.toArray());
        BigInteger nonce = nonces.nextK();
        ECPoint point = timesGenerator(nonce);
        BigInteger x = point.getAffineXCoord().toBigInteger();
        BigInteger r = x.mod(N);
        BigInteger s = nonce.modInverse(N).multiply(new BigInteger(1, digest32.toArray()).add(r.multiply(secret)))
                .mod(N);
        BigInteger lowS = s.min(N.subtract(s));
        boolean oddY = point.getAffineYCoord().testBitZero() == lowS.equals(s);
        return Bytes.wrap(ByteBuffer.allocate(SIGNATURE_BYTES)
                .put(BigIntegers.asUnsignedByteArray(32, r))
                .put(BigIntegers.asUnsignedByteArray(32, lowS))
                .put((byte) ((x.equals(r) ? 0 : 2) + (oddY ? 1 : 0)))
                .array());
    }

    private static ECPoint timesGenerator(BigInteger scalar) {
        return new FixedPointCombMultiplier().multiply(CURVE.getG(), scalar).normalize();
    }
}
