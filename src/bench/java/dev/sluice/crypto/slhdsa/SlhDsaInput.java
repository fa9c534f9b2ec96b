package dev.sluice.crypto.slhdsa;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Valid signatures, each with its own key and message. Signing is slow, so they are kept under target/. */
final class SlhDsaInput {
    private static final Path CACHE = Path.of("target", "benchmark-input", "slh-dsa");
    private static final byte[] NO_CONTEXT = {};
    /** The 192s and 256s sets take seconds to sign, so they repeat this many signatures. No verifier caches anything. */
    private static final int SLOWEST_SIGNED = 4;

    private SlhDsaInput() {}

    static List<SignedMessage> of(ParameterSet set, int count) {
        int distinct = set.n > 16 && set.label().endsWith("s") ? SLOWEST_SIGNED : count;
        List<SignedMessage> signed = IntStream.range(0, distinct).parallel().mapToObj(number -> readOrSign(set, number))
                .toList();
        return IntStream.range(0, count).mapToObj(i -> signed.get(i % distinct)).toList();
    }

    private static SignedMessage readOrSign(ParameterSet set, int number) {
        String name = set + "-" + number;
        Random random = new Random(name.hashCode());
        byte[] message = Signer.bytes(random, 32);
        Path file = CACHE.resolve(name);
        try {
            if (!Files.exists(file)) {
                write(Signer.sign(set, random, NO_CONTEXT, message), file);
            }
            byte[] stored = Files.readAllBytes(file);
            return new SignedMessage(set, Arrays.copyOf(stored, set.publicKeyBytes()), NO_CONTEXT, message,
                    Arrays.copyOfRange(stored, set.publicKeyBytes(), stored.length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(SignedMessage signed, Path file) throws IOException {
        Path partial = Files.createTempFile(Files.createDirectories(CACHE), "partial", null);
        try (var out = Files.newOutputStream(partial)) {
            out.write(signed.publicKey());
            out.write(signed.signature());
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
