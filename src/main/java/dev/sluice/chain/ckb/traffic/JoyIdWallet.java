package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.WebAuthnAssertion;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.p256.P256Signature;
import java.math.BigInteger;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** A passkey under JoyID's lock. It signs with the nonces of RFC 6979, so that traffic is repeatable. */
public final class JoyIdWallet implements Wallet {
    public static final int SECRET_BYTES = 32;
    private static final ECDomainParameters CURVE = P256Signature.CURVE;
    /** The hash of the site's name, the flags of a verified user, and a counter of 0. */
    private static final Bytes AUTHENTICATOR_DATA = Encoding.join(
            Bytes.wrap(Encoding.ascii("joy.id").read(Hashes::sha256)), Encoding.octets(0x1d), Encoding.u32(0));
    private static final Bytes CLIENT_DATA_SUFFIX = Encoding
            .ascii("\",\"origin\":\"https://app.joy.id\",\"crossOrigin\":false}");

    private final CodeId code;
    private final BigInteger secret;
    private final Bytes key;

    public JoyIdWallet(CodeId code, Bytes secret) {
        this.code = code;
        this.secret = new BigInteger(1, secret.toArray()).mod(CURVE.getN().subtract(BigInteger.ONE))
                .add(BigInteger.ONE);
        this.key = Bytes.wrap(new FixedPointCombMultiplier().multiply(CURVE.getG(), this.secret).getEncoded(false))
                .slice(1);
    }

    @Override
    public CodeId code() {
        return code;
    }

    @Override
    public Bytes args() {
        return Encoding.join(Encoding.octets(0, 1), CkbHash.blake160(key));
    }

    @Override
    public Bytes lockField(Draft draft) {
        return sign(WebAuthnAssertion
                .challengeFor(draft.sighashMessage(lock(), Encoding.zeros(WebAuthnAssertion.PLACEHOLDER_BYTES))));
    }

    /** The lock field whose client data has this text for a challenge. */
    public Bytes sign(Bytes challenge) {
        Bytes clientData = Encoding.join(WebAuthnAssertion.CLIENT_DATA_PREFIX, challenge, CLIENT_DATA_SUFFIX);
        var signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, new ECPrivateKeyParameters(secret, CURVE));
        BigInteger[] rs = signer
                .generateSignature(new WebAuthnAssertion(key, Bytes.EMPTY, AUTHENTICATOR_DATA, clientData).digest());
        Bytes signature = Bytes.wrap(PlainDSAEncoding.INSTANCE.encode(CURVE.getN(), rs[0], rs[1]));
        return new WebAuthnAssertion(key, signature, AUTHENTICATOR_DATA, clientData).encode();
    }
}
