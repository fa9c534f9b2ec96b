package dev.sluice.crypto.slhdsa;

import java.security.SecureRandom;
import java.util.Random;
import org.bouncycastle.crypto.generators.SLHDSAKeyPairGenerator;
import org.bouncycastle.crypto.params.ParametersWithContext;
import org.bouncycastle.crypto.params.SLHDSAKeyGenerationParameters;
import org.bouncycastle.crypto.params.SLHDSAPublicKeyParameters;
import org.bouncycastle.crypto.prng.FixedSecureRandom;
import org.bouncycastle.crypto.signers.SLHDSASigner;

/** Signs with Bouncy Castle. The "s" sets take about a second. */
final class Signer {
    private Signer() {}

    /** A valid signature under a new key. */
    static SignedMessage sign(ParameterSet set, Random random, byte[] context, byte[] message) {
        SecureRandom seeds = new FixedSecureRandom(bytes(random, 3 * set.n));
        var generator = new SLHDSAKeyPairGenerator();
        generator.init(new SLHDSAKeyGenerationParameters(seeds, set.bouncyCastle()));
        var keys = generator.generateKeyPair();
        var signer = new SLHDSASigner();
        signer.init(true, new ParametersWithContext(keys.getPrivate(), context));
        byte[] publicKey = ((SLHDSAPublicKeyParameters) keys.getPublic()).getEncoded();
        return new SignedMessage(set, publicKey, context, message, signer.generateSignature(message));
    }

    static byte[] bytes(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
