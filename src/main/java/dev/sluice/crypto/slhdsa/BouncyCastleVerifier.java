package dev.sluice.crypto.slhdsa;

import java.util.List;
import org.bouncycastle.crypto.params.ParametersWithContext;
import org.bouncycastle.crypto.params.SLHDSAPublicKeyParameters;
import org.bouncycastle.crypto.signers.SLHDSASigner;

/** The reference, and the fallback. */
final class BouncyCastleVerifier implements SlhDsaVerifier {
    @Override
    public boolean[] verify(List<SignedMessage> batch) {
        boolean[] valid = new boolean[batch.size()];
        int index = 0;
        for (SignedMessage signed : batch) {
            valid[index++] = signed.hasValidLengths() && isValid(signed);
        }
        return valid;
    }

    @Override
    public String description() {
        return "Bouncy Castle";
    }

    private static boolean isValid(SignedMessage signed) {
        var key = new SLHDSAPublicKeyParameters(signed.set().bouncyCastle(), signed.publicKey());
        var signer = new SLHDSASigner();
        signer.init(false, new ParametersWithContext(key, signed.context()));
        return signer.verifySignature(signed.message(), signed.signature());
    }
}
