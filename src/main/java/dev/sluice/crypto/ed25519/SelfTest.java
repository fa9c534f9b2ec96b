package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.warmup.SpeedTrial;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Known-answer tests, signed at run time by Bouncy Castle with throwaway keys. */
final class SelfTest {
    /** Enough for the batch equation at any width, and odd, so that the last vector is part empty. */
    private static final int SIGNATURES = 67;
    /** Signing is slow in a new JVM, so these few repeat. The count is prime, so that each meets every lane. */
    private static final int SIGNERS = 5;
    private static final int RACED = 8;
    /** Leaves some lanes' shares of the batch equation good, and makes others bad. */
    private static final int DAMAGE_EVERY = 36;

    private SelfTest() {}

    /** Times a batch too small for the batch equation, which is the vector code's worst case. */
    static SpeedTrial<List<Ed25519Message>> trial(Ed25519Verifier vectors, Ed25519Verifier serial) {
        return new SpeedTrial<>(() -> List.of(signed(Ed25519Rules.COFACTORED, RACED)), vectors::verify, serial::verify,
                () -> passes(vectors));
    }

    /** Whether the verifier accepts good signatures, and rejects the damaged ones that stand between them. */
    static boolean passes(Ed25519Verifier verifier) {
        return Arrays.stream(Ed25519Rules.values()).allMatch(rules -> {
            List<Ed25519Message> batch = signed(rules, SIGNATURES);
            boolean[] expected = new boolean[SIGNATURES];
            Arrays.fill(expected, true);
            for (int i = 1; i < SIGNATURES; i += DAMAGE_EVERY) {
                batch.get(i).message()[0] ^= 1;
                expected[i] = false;
            }
            return Arrays.equals(verifier.verify(batch), expected);
        });
    }

    private static List<Ed25519Message> signed(Ed25519Rules rules, int count) {
        List<Ed25519Message> distinct = IntStream.range(0, SIGNERS).mapToObj(SelfTest::sign).toList();
        return IntStream.range(0, count).mapToObj(i -> distinct.get(i % SIGNERS))
                .map(each -> new Ed25519Message(rules, each.publicKey(), each.message().clone(), each.signature()))
                .toList();
    }

    private static Ed25519Message sign(int signer) {
        byte[] secret = new byte[Ed25519.SECRET_KEY_SIZE];
        secret[0] = (byte) signer;
        byte[] message = {(byte) signer};
        byte[] publicKey = new byte[Ed25519.PUBLIC_KEY_SIZE];
        byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
        Ed25519.generatePublicKey(secret, 0, publicKey, 0);
        Ed25519.sign(secret, 0, publicKey, 0, message, 0, message.length, signature, 0);
        return new Ed25519Message(Ed25519Rules.COFACTORED, publicKey, message, signature);
    }
}
