package dev.sluice.crypto.signing;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.BIP340Signer;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** A private key of secp256k1. All arithmetic on the secret is Bouncy Castle's. */
public final class Secp256k1Secret {
    private static final ECDomainParameters CURVE = BIP340Signer.getDomain();

    private final ECPrivateKeyParameters secret;

    public Secp256k1Secret(Bytes bytes) {
        var scalar = new BigInteger(1, bytes.toArray());
        if (scalar.signum() == 0 || scalar.compareTo(CURVE.getN()) >= 0) {
            throw new IllegalArgumentException(
                    "a private key of secp256k1 must be above 0 and below the curve's order");
        }
        this.secret = new ECPrivateKeyParameters(scalar, CURVE);
    }

    public Bytes compressedKey() {
        return Bytes.wrap(new FixedPointCombMultiplier().multiply(CURVE.getG(), secret.getD()).getEncoded(true));
    }

    /** Gives r and a low s, with the nonce of RFC 6979. */
    public Bytes signEcdsa(Bytes digest) {
        var signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, secret);
        BigInteger[] rs = signer.generateSignature(digest.toArray());
        BigInteger lowS = rs[1].min(CURVE.getN().subtract(rs[1]));
        return Bytes.wrap(PlainDSAEncoding.INSTANCE.encode(CURVE.getN(), rs[0], lowS));
    }

    /** BIP-340, with all-zero auxiliary randomness. */
    public Bytes signSchnorr(Bytes message) {
        var signer = new BIP340Signer(/* deterministic= */ true);
        signer.init(true, secret);
        message.writeTo(signer::update);
        return Bytes.wrap(signer.generateSignature());
    }
}
