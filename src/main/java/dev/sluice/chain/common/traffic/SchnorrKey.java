package dev.sluice.chain.common.traffic;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.signing.Secp256k1Secret;
import java.math.BigInteger;
import org.bouncycastle.math.ec.ECPoint;

/** A BIP-340 key. It signs with all-zero auxiliary randomness. */
public final class SchnorrKey {
    /** The one of the two secrets whose point has an even y. */
    private final BigInteger secret;
    private final Bytes publicKey;
    private final boolean oddY;

    public SchnorrKey(Bytes secret) {
        this(Curve.secret(secret));
    }

    SchnorrKey(BigInteger secret) {
        ECPoint point = Curve.timesGenerator(secret);
        this.oddY = point.getAffineYCoord().testBitZero();
        this.secret = oddY ? Curve.N.subtract(secret) : secret;
        this.publicKey = Bytes.wrap(point.getAffineXCoord().getEncoded());
    }

    /** In its x-only form. */
    public Bytes publicKey() {
        return publicKey;
    }

    /** Whether the full point has an odd y, as a taproot control block must say of the output key. */
    public boolean hasOddY() {
        return oddY;
    }

    /** The key whose point is this one's, taken with an even y, plus tweak times G. */
    public SchnorrKey tweaked(Bytes tweak32) {
        return new SchnorrKey(secret.add(new BigInteger(1, tweak32.toArray())).mod(Curve.N));
    }

    public Bytes sign(Bytes message) {
        return new Secp256k1Secret(Bytes.wrap(Curve.encode(secret))).signSchnorr(message);
    }
}
