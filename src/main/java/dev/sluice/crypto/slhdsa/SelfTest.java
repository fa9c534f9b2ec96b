package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.warmup.SpeedTrial;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Known answers for one hash family, signed by Bouncy Castle in tools/SignSelfTest.java. */
final class SelfTest {
    private static final byte[] CONTEXT = "sluice".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] MESSAGE = "self-test".getBytes(StandardCharsets.US_ASCII);
    /** More than the 16 lanes of a 512-bit vector, so that passes are both full and nearly empty. */
    private static final int COPIES = 18;

    private SelfTest() {}

    /** Times single signatures, which are the vector code's worst case. */
    static SpeedTrial<SignedMessage> trial(HashFamily family, SlhDsaVerifier vectors, SlhDsaVerifier reference) {
        return new SpeedTrial<>(() -> samples(family), sample -> vectors.verify(List.of(sample)),
                sample -> reference.verify(List.of(sample)), () -> passes(vectors, family));
    }

    /** A valid signature for each of the family's sizes of hash value, smallest first. */
    static List<SignedMessage> samples(HashFamily family) {
        return Arrays.stream(ParameterSet.values())
                .filter(set -> set.family == family && set.label().endsWith("s"))
                .map(SelfTest::read)
                .toList();
    }

    /** Whether the verifier accepts the samples, and rejects the damaged copies that stand between them. */
    static boolean passes(SlhDsaVerifier verifier, HashFamily family) {
        List<SignedMessage> batch = new ArrayList<>();
        List<SignedMessage> samples = samples(family);
        boolean[] expected = new boolean[samples.size() * COPIES];
        for (SignedMessage sample : samples) {
            for (int copy = 0; copy < COPIES; copy++) {
                byte[] signature = sample.signature().clone();
                if (copy % 3 == 1) {
                    signature[copy * signature.length / COPIES] ^= 1;
                } else {
                    expected[batch.size()] = true;
                }
                batch.add(new SignedMessage(sample.set(), sample.publicKey(), CONTEXT, MESSAGE, signature));
            }
        }
        return Arrays.equals(verifier.verify(batch), expected);
    }

    private static SignedMessage read(ParameterSet set) {
        String name = set.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".bin";
        try (InputStream in = Objects.requireNonNull(SelfTest.class.getResourceAsStream(name), name)) {
            return new SignedMessage(set, in.readNBytes(set.publicKeyBytes()), CONTEXT, MESSAGE, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
