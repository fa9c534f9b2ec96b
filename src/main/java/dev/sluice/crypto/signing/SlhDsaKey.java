package dev.sluice.crypto.signing;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.slhdsa.ParameterSet;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.generators.SLHDSAKeyPairGenerator;
import org.bouncycastle.crypto.params.SLHDSAKeyGenerationParameters;
import org.bouncycastle.crypto.params.SLHDSAPublicKeyParameters;
import org.bouncycastle.crypto.signers.SLHDSASigner;

/** An SLH-DSA key that makes pure, deterministic signatures with an empty context. */
public final class SlhDsaKey {
    /** Enough for the three seeds of any parameter set. */
    public static final int SECRET_BYTES = 96;

    private final ParameterSet set;
    private final AsymmetricCipherKeyPair pair;

    public SlhDsaKey(ParameterSet set, Bytes secret) {
        int n = set.publicKeyBytes() / 2;
        var generator = new SLHDSAKeyPairGenerator();
        generator.init(new SLHDSAKeyGenerationParameters(null, set.bouncyCastle()));
        this.set = set;
        this.pair = generator.internalGenerateKeyPair(secret.slice(0, n).toArray(), secret.slice(n, 2 * n).toArray(),
                secret.slice(2 * n, 3 * n).toArray());
    }

    public ParameterSet set() {
        return set;
    }

    public Bytes publicKey() {
        return Bytes.wrap(((SLHDSAPublicKeyParameters) pair.getPublic()).getEncoded());
    }

    public Bytes sign(Bytes message) {
        var signer = new SLHDSASigner();
        signer.init(true, pair.getPrivate());
        return Bytes.wrap(signer.generateSignature(message.toArray()));
    }
}
