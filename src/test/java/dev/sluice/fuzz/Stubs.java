package dev.sluice.fuzz;

import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.ed25519.Ed25519Message;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.secp256k1.StubSecp256k1;
import dev.sluice.crypto.slhdsa.SignedMessage;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import java.util.List;
import java.util.function.Function;

/** Verifiers that a fuzzer can get past. */
final class Stubs {
    static final StubSecp256k1 CURVE = new StubSecp256k1(Stubs::accepts);
    static final Crypto CRYPTO = new Crypto(new SlhDsa(), CURVE, new Ed25519());

    private Stubs() {}

    /** Refuses one in sixteen, so that most seeds with several signatures still pass. */
    private static boolean accepts(byte[] signature) {
        return signature.length > 0 && (signature[0] & 15) != 0;
    }

    private static <T> boolean[] acceptEach(List<T> batch, Function<T, byte[]> signature) {
        boolean[] valid = new boolean[batch.size()];
        for (int i = 0; i < valid.length; i++) {
            valid[i] = accepts(signature.apply(batch.get(i)));
        }
        return valid;
    }

    private static final class SlhDsa implements SlhDsaVerifier {
        @Override
        public boolean[] verify(List<SignedMessage> batch) {
            return acceptEach(batch, SignedMessage::signature);
        }

        @Override
        public String description() {
            return "a stub";
        }
    }

    private static final class Ed25519 implements Ed25519Verifier {
        @Override
        public boolean[] verify(List<Ed25519Message> batch) {
            return acceptEach(batch, Ed25519Message::signature);
        }

        @Override
        public String description() {
            return "a stub";
        }
    }
}
