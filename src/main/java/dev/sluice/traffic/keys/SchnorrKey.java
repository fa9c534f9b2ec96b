package dev.sluice.traffic.keys;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.TaggedHash;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.bouncycastle.math.ec.ECPoint;

/** A BIP-340 key. It signs with all-zero auxiliary randomness. */
public final class SchnorrKey {
    private static final TaggedHash AUX = new TaggedHash("BIP0340/aux");
    private static final TaggedHash NONCE = new TaggedHash("BIP0340/nonce");
    private static final TaggedHash CHALLENGE = new TaggedHash("BIP0340/challenge");
    private static final BigInteger MASK = new BigInteger(1, AUX.start().digest(new byte[Curve.SCALAR_BYTES]));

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
        SchnorrKey nonce = new SchnorrKey(scalar(NONCE, Bytes.wrap(Curve.encode(secret.xor(MASK))), message));
        BigInteger s = scalar(CHALLENGE, nonce.publicKey, message).multiply(secret).add(nonce.secret).mod(Curve.N);
        return Bytes.wrap(ByteBuffer.allocate(2 * Curve.SCALAR_BYTES)
                .put(nonce.publicKey.asBuffer())
                .put(Curve.encode(s))
                .array());
    }

    private BigInteger scalar(TaggedHash purpose, Bytes first, Bytes message) {
        MessageDigest digest = purpose.start();
        first.writeTo(digest::update);
        publicKey.writeTo(digest::update);
        message.writeTo(digest::update);
        return new BigInteger(1, digest.digest()).mod(Curve.N);
    }
}
