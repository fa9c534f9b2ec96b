package dev.sluice.chain.common.traffic;

import dev.sluice.core.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** An ECDSA key on secp256k1, with the nonces of RFC 6979. */
public final class Secp256k1Key {
    public static final int SECRET_BYTES = 32;
    public static final int SIGNATURE_BYTES = 65;

    private static final BigInteger N = Curve.N;

    private final BigInteger secret;
    private final Bytes publicKey;

    public Secp256k1Key(Bytes secret) {
        this.secret = Curve.secret(secret);
        this.publicKey = Bytes.wrap(Curve.timesGenerator(this.secret).getEncoded(true));
    }

    /** In its compressed form. */
    public Bytes publicKey() {
        return publicKey;
    }

    /** Returns r, a low s and the recovery id. Bouncy Castle's signer does not expose the point that gives the id. */
    public Bytes sign(Bytes digest32) {
        var nonces = new HMacDSAKCalculator(new SHA256Digest());
        nonces.init(N, secret, digest32.toArray());
        BigInteger nonce = nonces.nextK();
        ECPoint point = Curve.timesGenerator(nonce);
        BigInteger x = point.getAffineXCoord().toBigInteger();
        BigInteger r = x.mod(N);
        BigInteger s = BigIntegers.modOddInverseVar(N, nonce)
                .multiply(new BigInteger(1, digest32.toArray()).add(r.multiply(secret)))
                .mod(N);
        BigInteger lowS = s.min(N.subtract(s));
        boolean oddY = point.getAffineYCoord().testBitZero() == lowS.equals(s);
        return Bytes.wrap(ByteBuffer.allocate(SIGNATURE_BYTES)
                .put(Curve.encode(r))
                .put(Curve.encode(lowS))
                .put((byte) ((x.equals(r) ? 0 : 2) + (oddY ? 1 : 0)))
                .array());
    }

    /** The same signature in strict DER, with a low s. */
    public Bytes signDer(Bytes digest32) {
        return der(sign(digest32), UnaryOperator.identity());
    }

    /** The same signature with a high s. It verifies too, but nodes refuse to relay it. */
    public Bytes signDerWithHighS(Bytes digest32) {
        return der(sign(digest32), N::subtract);
    }

    private static Bytes der(Bytes compact, UnaryOperator<BigInteger> changeS) {
        BigInteger r = new BigInteger(1, compact.slice(0, 32).toArray());
        BigInteger s = new BigInteger(1, compact.slice(32, 64).toArray());
        try {
            return Bytes.wrap(StandardDSAEncoding.INSTANCE.encode(N, r, changeS.apply(s)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
