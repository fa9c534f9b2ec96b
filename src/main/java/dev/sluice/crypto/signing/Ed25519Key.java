package dev.sluice.crypto.signing;

import dev.sluice.core.Bytes;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 key that makes pure RFC 8032 signatures, which every preset accepts. */
public final class Ed25519Key {
    public static final int SECRET_BYTES = Ed25519.SECRET_KEY_SIZE;

    private final Ed25519PrivateKeyParameters key;

    public Ed25519Key(Bytes secret) {
        this.key = new Ed25519PrivateKeyParameters(secret.toArray());
    }

    public Bytes publicKey() {
        return Bytes.wrap(key.generatePublicKey().getEncoded());
    }

    public Bytes sign(Bytes message) {
        byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
        key.sign(Ed25519.Algorithm.Ed25519, null, message.toArray(), 0, message.length(), signature, 0);
        return Bytes.wrap(signature);
    }
}
